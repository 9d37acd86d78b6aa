// SPDX-License-Identifier: GPL-2.0
/* What programs and the console can ask of /dev/fb */

#include <linux/bitops.h>
#include <linux/fdtable.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "state/ssd13xx_device.h"
#include "user/ssd13xx_vblank.h"
#include "ssd13xx_fb_ops.h"

#define SSD13XX_CONSOLE_COLOURS	16

/* One bit a pixel is ssd1307fb's layout: the leftmost pixel is bit 0, and 1 is lit. */
static const struct ssd13xx_fb_format {
	u32 bpp, visual;
	struct fb_bitfield red, green, blue;
} ssd13xx_fb_formats[] = {
	{ 1, FB_VISUAL_MONO10, { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ 8, FB_VISUAL_TRUECOLOR, { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, FB_VISUAL_TRUECOLOR, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, FB_VISUAL_TRUECOLOR, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

static int ssd13xx_fb_open(struct fb_info *info, int user)
{
	struct ssd13xx_fb *fb = info->par;

	/* The console only ends blanks of its own, so one from before it came is ended here. */
	if (user)
		fb->users++;
	else
		ssd13xx_fb_output_forget_blank(&fb->output);

	return 0;
}

static int ssd13xx_fb_is_its_file(const void *info, struct file *file, unsigned int fd)
{
	return file->private_data == info;
}

/* Whether the calling process still has the device open or mapped */
static bool ssd13xx_fb_caller_uses(struct fb_info *info)
{
	struct ssd13xx_fb *fb = info->par;

	return iterate_fd(current->files, 0, ssd13xx_fb_is_its_file, info) ||
	       ssd13xx_fb_map_extent(&fb->gather.map);
}

static void ssd13xx_fb_reset_offset(struct fb_info *info)
{
	struct ssd13xx_fb *fb = info->par;

	ssd13xx_fb_gather_move_home(&fb->gather);
	info->var.yoffset = 0;
	fb->panned_to = 0;
	fb->panned_by = 0;
}

/* A program may end on any of its frames, but the console and most programs draw in the first. */
static int ssd13xx_fb_release(struct fb_info *info, int user)
{
	struct ssd13xx_fb *fb = info->par;

	if (!user)
		return 0;

	fb->users--;
	if (!fb->panned_by)
		return 0;

	/* Only the close that ends the panning program's use of the device resets the offset. */
	if (!fb->users || (fb->panned_by == current->tgid && !ssd13xx_fb_caller_uses(info)))
		ssd13xx_fb_reset_offset(info);

	return 0;
}

/* Only the virtual height can change. As is usual in fbdev, smaller values are rounded up. */
static int ssd13xx_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct fb_var_screeninfo asked = *var;
	struct ssd13xx_fb *fb = info->par;
	u32 rows = max(asked.yres_virtual, fb->min_rows);
	bool drops_visible;
	size_t mapped;

	if (max(asked.xres, asked.xres_virtual) > info->var.xres || asked.yres > fb->min_rows ||
	    asked.bits_per_pixel > info->var.bits_per_pixel || rows > fb->max_rows ||
	    asked.xoffset)
		return -EINVAL;

	/* MPlayer ends by asking for the old height with the present offset. The picture stays. */
	drops_visible = asked.yoffset > rows - info->var.yres;
	if (drops_visible && asked.yoffset != info->var.yoffset)
		return -EINVAL;

	/* SDL 1.2 maps the memory first, and would then draw past the end of its mapping. */
	if (rows > info->var.yres_virtual) {
		mapped = ssd13xx_fb_map_extent(&fb->gather.map);
		if (mapped && mapped < rows * info->fix.line_length)
			return -EINVAL;
	}

	fb->drops_visible = drops_visible;
	*var = info->var;
	var->yres_virtual = rows;
	var->yoffset = drops_visible ? 0 : asked.yoffset;
	var->activate = asked.activate;

	return 0;
}

/* Many programs take the size of the memory for that of a frame, so spare room is left out. */
static void ssd13xx_fb_set_size(struct fb_info *info)
{
	info->screen_size = info->fix.line_length * info->var.yres_virtual;
	info->fix.smem_len = info->screen_size;
}

static int ssd13xx_fb_set_par(struct fb_info *info)
{
	struct ssd13xx_fb *fb = info->par;

	if (oops_in_progress)
		return -EBUSY;

	if (fb->drops_visible && !info->var.yoffset)
		ssd13xx_fb_reset_offset(info);
	fb->drops_visible = false;

	/* With one frame there is no other picture to pan back to. */
	if (info->var.yres_virtual == info->var.yres)
		ssd13xx_fb_gather_forget_covered(&fb->gather);

	ssd13xx_fb_set_size(info);
	ssd13xx_fb_gather_pan(&fb->gather, info->var.yoffset);

	/*
	 * The console takes its terminal back even from a master that has not let go.
	 * Any other change of mode is followed by a pan, which sends the frame.
	 */
	if (info->var.activate & FB_ACTIVATE_KD_TEXT) {
		ssd13xx_fb_gather_finish(&fb->gather);
		ssd13xx_fb_output_restore(&fb->output, true);
	}

	return 0;
}

/* Returns when the frame is on the glass, so the other one is free to draw in. */
static int ssd13xx_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct ssd13xx_fb *fb = info->par;
	int ret;

	if (oops_in_progress)
		return -EBUSY;

	/*
	 * Frames may be drawn once and then shown by one short program after another, each of
	 * which resets the offset as it ends. The pan after a change of mode is not such a one.
	 */
	if (var != &info->var)
		ssd13xx_fb_gather_uncover(&fb->gather);

	ssd13xx_fb_gather_pan(&fb->gather, var->yoffset);
	ssd13xx_fb_gather_finish(&fb->gather);

	ret = ssd13xx_fb_output_flip(&fb->output);
	if (ret) {
		ssd13xx_fb_gather_pan(&fb->gather, info->var.yoffset);
		ssd13xx_fb_gather_finish(&fb->gather);
		return ret;
	}

	/* A pan that moves nothing, as after a change of mode, leaves the offset its owner's. */
	if (var->yoffset != fb->panned_to) {
		fb->panned_to = var->yoffset;
		fb->panned_by = fb->users ? current->tgid : 0;
	}

	return 0;
}

/* A master can refuse a blank. Return 0 even so: after an error, fbcon erases its text. */
static int ssd13xx_fb_blank(int blank, struct fb_info *info)
{
	struct ssd13xx_fb *fb = info->par;

	if (oops_in_progress)
		return -EBUSY;

	ssd13xx_fb_gather_finish(&fb->gather);
	ssd13xx_fb_output_blank(&fb->output, blank != FB_BLANK_UNBLANK);

	return 0;
}

/* Programs disagree on what FBIO_WAITFORVSYNC's argument is, so it is ignored. */
static int ssd13xx_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct ssd13xx_fb *fb = info->par;

	if (cmd != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	/* Sending a frame waits for a vblank, so wait here only if there was none to send. */
	ssd13xx_fb_gather_finish(&fb->gather);
	if (!ssd13xx_fb_output_send(&fb->output))
		ssd13xx_vblank_wait(&to_ssd13xx(fb->output.helper.dev)->crtc);

	return 0;
}

static int ssd13xx_fb_setcolreg(unsigned int regno, unsigned int red, unsigned int green,
				unsigned int blue, unsigned int transp, struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	u32 *palette = info->pseudo_palette;

	if (regno >= SSD13XX_CONSOLE_COLOURS)
		return -EINVAL;

	if (var->grayscale)
		palette[regno] = (77 * red + 150 * green + 29 * blue) >> 16;
	else
		palette[regno] = red >> (16 - var->red.length) << var->red.offset |
				 green >> (16 - var->green.length) << var->green.offset |
				 blue >> (16 - var->blue.length) << var->blue.offset;

	return 0;
}

static ssize_t ssd13xx_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				loff_t *ppos)
{
	loff_t room = (loff_t)READ_ONCE(info->screen_size) - *ppos;
	struct ssd13xx_fb *fb = info->par;

	if (room < 0)
		return -EFBIG;
	if (!count)
		return 0;
	if (!room)
		return -ENOSPC;

	/* What fits is written, and is not an error. */
	return ssd13xx_fb_gather_write(&fb->gather, buf, min_t(size_t, count, room), ppos);
}

static int ssd13xx_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct ssd13xx_fb *fb = info->par;

	return ssd13xx_fb_gather_mmap(&fb->gather, vma);
}

static void ssd13xx_fb_console_drew(struct ssd13xx_fb *fb)
{
	ssd13xx_fb_gather_damage(&fb->gather, SSD13XX_DRAWN_BY_CONSOLE);
}

static void ssd13xx_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	ssd13xx_fb_console_drew(info->par);
}

static void ssd13xx_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	ssd13xx_fb_console_drew(info->par);
}

static void ssd13xx_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	sys_imageblit(info, image);
	ssd13xx_fb_console_drew(info->par);
}

/* Note the cursor's size for the planner. Return -ENXIO, so that fbcon draws it in software. */
static int ssd13xx_fb_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	size_t bytes = DIV_ROUND_UP(cursor->image.width, 8) * cursor->image.height;
	struct ssd13xx_fb *fb = info->par;

	ssd13xx_fb_gather_set_cursor(&fb->gather,
				     cursor->enable ? memweight(cursor->mask, bytes) : 0);

	return -ENXIO;
}

/* After the last user has closed it, or if it never was registered */
void ssd13xx_fb_free(struct ssd13xx_fb *fb)
{
	ssd13xx_fb_gather_fini(&fb->gather);
	ssd13xx_fb_output_fini(&fb->output);
	kfree(fb);
}

static void ssd13xx_fb_destroy(struct fb_info *info)
{
	ssd13xx_fb_free(info->par);
}

static const struct fb_ops ssd13xx_fb_ops = {
	.owner = THIS_MODULE,
	.fb_open = ssd13xx_fb_open,
	.fb_release = ssd13xx_fb_release,
	.fb_read = fb_sys_read,
	.fb_write = ssd13xx_fb_write,
	.fb_mmap = ssd13xx_fb_mmap,
	.fb_check_var = ssd13xx_fb_check_var,
	.fb_set_par = ssd13xx_fb_set_par,
	.fb_pan_display = ssd13xx_fb_pan_display,
	.fb_blank = ssd13xx_fb_blank,
	.fb_ioctl = ssd13xx_fb_ioctl,
	.fb_compat_ioctl = ssd13xx_fb_ioctl,
	.fb_setcolreg = ssd13xx_fb_setcolreg,
	.fb_fillrect = ssd13xx_fb_fillrect,
	.fb_copyarea = ssd13xx_fb_copyarea,
	.fb_imageblit = ssd13xx_fb_imageblit,
	.fb_cursor = ssd13xx_fb_cursor,
	.fb_destroy = ssd13xx_fb_destroy,
};

void ssd13xx_fb_init(struct ssd13xx_fb *fb)
{
	ssd13xx_fb_output_init(&fb->output);
	ssd13xx_fb_gather_init(&fb->gather, &fb->output);
}

/* Fill in all that follows from the size in @info and a depth in the table. */
int ssd13xx_fb_attach(struct ssd13xx_fb *fb, struct fb_info *info, unsigned int bpp)
{
	const struct ssd13xx_fb_format *format = ssd13xx_fb_formats;
	struct fb_var_screeninfo *var = &info->var;
	struct fb_fix_screeninfo *fix = &info->fix;
	int ret;

	while (format->bpp < bpp)
		format++;

	var->xres_virtual = var->xres;
	var->bits_per_pixel = format->bpp;
	var->grayscale = format->bpp == 8;
	var->red = format->red;
	var->green = format->green;
	var->blue = format->blue;

	/* Programs look for the name that DRM's generic client would give. */
	strscpy(fix->id, "ssd13xxdrmfb", sizeof(fix->id));
	fix->type = FB_TYPE_PACKED_PIXELS;
	fix->visual = format->visual;
	fix->xpanstep = 1;
	fix->ypanstep = 1;
	fix->line_length = DIV_ROUND_UP(var->xres * format->bpp, 8);
	ssd13xx_fb_set_size(info);

	info->par = fb;
	info->fbops = &ssd13xx_fb_ops;
	info->flags |= FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fb->output.helper.pseudo_palette;

	/* There is always room for double buffering. */
	fb->min_rows = var->yres_virtual;
	fb->max_rows = max(fb->min_rows, 2 * var->yres);

	ret = ssd13xx_fb_output_attach(&fb->output, info);
	if (ret)
		return ret;

	/* Last, as the helper frees @info if this call fails. */
	return ssd13xx_fb_gather_attach(&fb->gather, info, fb->max_rows * fix->line_length);
}
