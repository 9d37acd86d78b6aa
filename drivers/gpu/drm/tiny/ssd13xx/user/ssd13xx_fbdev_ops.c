// SPDX-License-Identifier: GPL-2.0
/* What programs and the console can ask of /dev/fb */

#include <linux/bitops.h>
#include <linux/module.h>
#include <linux/uaccess.h>

#include "state/ssd13xx_device.h"
#include "ssd13xx_fbdev.h"
#include "ssd13xx_vblank.h"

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

/* Fill in all that follows from the framebuffer's size and a depth in the table. */
int ssd13xx_fb_describe(struct fb_info *info, unsigned int bpp)
{
	const struct ssd13xx_fb_format *format = ssd13xx_fb_formats;
	struct ssd13xx_fbdev *fbdev = info->par;
	struct fb_var_screeninfo *var = &info->var;
	struct fb_fix_screeninfo *fix = &info->fix;

	while (format->bpp < bpp)
		format++;

	var->xres_virtual = var->xres;
	var->yres_virtual = var->yres;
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
	fix->smem_len = fix->line_length * var->yres;

	info->screen_size = fix->smem_len;
	info->fbops = &ssd13xx_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fbdev->palette;
	info->skip_vt_switch = true;

	return fb_alloc_cmap(&info->cmap, 256, 0);
}

/* Only the virtual height can change. As is usual in fbdev, smaller values are rounded up. */
static int ssd13xx_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct fb_var_screeninfo asked = *var;
	u32 rows = max(asked.yres_virtual, info->var.yres);

	if (max(asked.xres, asked.xres_virtual) > info->var.xres || asked.yres > info->var.yres ||
	    asked.bits_per_pixel > info->var.bits_per_pixel ||
	    rows > SSD13XX_FBDEV_FRAMES * info->var.yres ||
	    asked.xoffset || asked.yoffset > rows - info->var.yres)
		return -EINVAL;

	*var = info->var;
	var->yres_virtual = rows;
	var->yoffset = asked.yoffset;
	var->activate = asked.activate;

	return 0;
}

static int ssd13xx_fb_set_par(struct fb_info *info)
{
	struct ssd13xx_fbdev *fbdev = info->par;

	if (oops_in_progress)
		return -EBUSY;

	/* Programs take these for the size of a frame until they ask for a second one. */
	info->screen_size = info->fix.line_length * info->var.yres_virtual;
	info->fix.smem_len = info->screen_size;

	guard(mutex)(&fbdev->commit_lock);

	fbdev->yoffset = info->var.yoffset;

	/*
	 * Either the console is taking its terminal back, perhaps from a master that has
	 * not let go, or the pan that usually follows saves a commit here.
	 */
	if (info->var.activate & FB_ACTIVATE_KD_TEXT)
		ssd13xx_fbdev_commit(fbdev, true);
	else
		ssd13xx_fbdev_damage(fbdev, SSD13XX_DRAWN_BY_PROGRAM);

	return 0;
}

/* Returns when the frame is on the glass, so the other one is free to draw in. */
static int ssd13xx_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct ssd13xx_fbdev *fbdev = info->par;
	int ret;

	if (oops_in_progress)
		return -EBUSY;

	guard(mutex)(&fbdev->commit_lock);

	fbdev->yoffset = var->yoffset;
	ret = ssd13xx_fbdev_commit(fbdev, false);
	if (ret)
		fbdev->yoffset = info->var.yoffset;
	else if (fbdev->blanked)
		ssd13xx_vblank_wait(&to_ssd13xx(fbdev->client.dev)->crtc);

	return ret;
}

static int ssd13xx_fb_blank(int blank, struct fb_info *info)
{
	struct ssd13xx_fbdev *fbdev = info->par;

	if (oops_in_progress)
		return -EBUSY;

	guard(mutex)(&fbdev->commit_lock);

	fbdev->blanked = blank != FB_BLANK_UNBLANK;
	ssd13xx_fbdev_commit(fbdev, false);

	return 0;
}

static int ssd13xx_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct ssd13xx_fbdev *fbdev = info->par;
	u32 crtc = 0;

	if (cmd != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	/* Some programs pass no argument. */
	if (arg && get_user(crtc, (u32 __user *)arg))
		return -EFAULT;
	if (crtc)
		return -ENODEV;

	/* A frame keeps to the panel's rate by itself; a vblank after it would halve that. */
	if (!ssd13xx_fbdev_flush(fbdev))
		ssd13xx_vblank_wait(&to_ssd13xx(fbdev->client.dev)->crtc);

	return 0;
}

static int ssd13xx_fb_setcolreg(unsigned int regno, unsigned int red, unsigned int green,
				unsigned int blue, unsigned int transp, struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	struct ssd13xx_fbdev *fbdev = info->par;

	if (regno >= ARRAY_SIZE(fbdev->palette))
		return -EINVAL;

	if (var->grayscale)
		fbdev->palette[regno] = (77 * red + 150 * green + 29 * blue) >> 16;
	else
		fbdev->palette[regno] = red >> (16 - var->red.length) << var->red.offset |
					green >> (16 - var->green.length) << var->green.offset |
					blue >> (16 - var->blue.length) << var->blue.offset;

	return 0;
}

static ssize_t ssd13xx_fb_write(struct fb_info *info, const char __user *buf, size_t count,
				loff_t *ppos)
{
	struct ssd13xx_fbdev *fbdev = info->par;
	loff_t room = (loff_t)READ_ONCE(info->screen_size) - *ppos;
	ssize_t ret;

	if (room < 0)
		return -EFBIG;
	if (!count)
		return 0;
	if (!room)
		return -ENOSPC;

	guard(mutex)(&fbdev->write_lock);

	/* Older kernels would fail a write that is too long, though they had made it. */
	ret = fb_sys_write(info, buf, min_t(size_t, count, room), ppos);
	ssd13xx_fbdev_damage(fbdev, SSD13XX_DRAWN_BY_PROGRAM);

	return ret;
}

static void ssd13xx_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	ssd13xx_fbdev_damage(info->par, SSD13XX_DRAWN_BY_CONSOLE);
}

static void ssd13xx_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	ssd13xx_fbdev_damage(info->par, SSD13XX_DRAWN_BY_CONSOLE);
}

static void ssd13xx_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image part = *image;

	/* Older kernels lose their place from row to row, unless rows are whole words. */
	if (info->fix.line_length % sizeof(u32))
		part.height = 1;

	for (; part.dy < image->dy + image->height; part.dy += part.height) {
		sys_imageblit(info, &part);
		part.data += DIV_ROUND_UP(image->width * image->depth, 8);
	}

	ssd13xx_fbdev_damage(info->par, SSD13XX_DRAWN_BY_CONSOLE);
}

/* Only note the cursor's size, for the planner. The error has the console draw it. */
static int ssd13xx_fb_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	size_t bytes = DIV_ROUND_UP(cursor->image.width, 8) * cursor->image.height;
	struct ssd13xx_fbdev *fbdev = info->par;

	WRITE_ONCE(fbdev->cursor_pixels, cursor->enable ? memweight(cursor->mask, bytes) : 0);

	return -ENXIO;
}

static void ssd13xx_fb_destroy(struct fb_info *info)
{
	ssd13xx_fbdev_release(info->par);
}

const struct fb_ops ssd13xx_fb_ops = {
	.owner = THIS_MODULE,
	.fb_read = fb_sys_read,
	.fb_write = ssd13xx_fb_write,
	.fb_mmap = ssd13xx_fbdev_mmap,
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
