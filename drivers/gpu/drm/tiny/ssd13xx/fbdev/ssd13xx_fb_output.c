// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Sharing the panel with KMS clients
 *
 * Whoever opens the card first becomes its master, even if only to look, and DRM then
 * refuses a client's modesets. That alone must not freeze /dev/fb. So the framebuffer
 * yields only to a master that has shown something: while its own buffer is on the
 * plane it goes on sending frames, and a panel that nobody has lit yet it takes anyway.
 */

#include <linux/vmalloc.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>

#include "state/ssd13xx_device.h"
#include "user/ssd13xx_plane.h"
#include "user/ssd13xx_vblank.h"
#include "ssd13xx_fb_output.h"

/* Keep a whole frame until the bus is free. A newer one replaces it. */
void ssd13xx_fb_output_submit(struct ssd13xx_fb_output *output, const void *frame,
			      unsigned int drawn_by, unsigned int cursor_pixels)
{
	guard(mutex)(&output->frame_lock);

	memcpy(output->frame, frame, output->frame_size);
	output->drawn_by |= drawn_by;
	output->cursor_pixels = cursor_pixels;
}

/* Returns whether the row changed. Greys become XRGB8888, which any kernel gives a client. */
static bool ssd13xx_fb_copy_row(void *dst, const u8 *src, const struct fb_info *info)
{
	u32 *pixels = dst, pixel, changed = 0;
	unsigned int x;

	if (info->var.bits_per_pixel > 8) {
		if (!memcmp(dst, src, info->fix.line_length))
			return false;

		memcpy(dst, src, info->fix.line_length);
		return true;
	}

	for (x = 0; x < info->var.xres; x++) {
		if (info->var.bits_per_pixel == 8)
			pixel = src[x] * 0x010101;
		else
			pixel = src[x / 8] & BIT(x % 8) ? 0xffffff : 0;

		changed |= pixels[x] ^ pixel;
		pixels[x] = pixel;
	}

	return changed;
}

/* Bring the buffer up to date, which finds the damage. Returns who drew, or 0 if nobody has. */
static unsigned int ssd13xx_fb_copy(struct ssd13xx_fb_output *output)
{
	struct drm_client_buffer *buffer = output->helper.buffer;
	const struct fb_info *info = output->info;
	struct drm_rect *unsent = &output->unsent;
	const u8 *src = output->frame;
	unsigned int drawn_by, still_pixels = 0;
	int y;

	guard(mutex)(&output->frame_lock);

	drawn_by = output->drawn_by;
	if (!drawn_by)
		return 0;

	/* The console's cursor stands still while its text scrolls. */
	if (drawn_by == SSD13XX_DRAWN_BY_CONSOLE)
		still_pixels = 1 + min(output->cursor_pixels, output->shown_cursor_pixels);
	WRITE_ONCE(to_ssd13xx(output->helper.dev)->fbdev_still_pixels, still_pixels);

	output->drawn_by = 0;
	output->shown_cursor_pixels = output->cursor_pixels;

	for (y = 0; y < info->var.yres; y++, src += info->fix.line_length) {
		if (!ssd13xx_fb_copy_row(buffer->map.vaddr + y * buffer->fb->pitches[0], src, info))
			continue;

		if (!drm_rect_visible(unsent))
			drm_rect_init(unsent, 0, y, info->var.xres, 1);
		unsent->y1 = min(unsent->y1, y);
		unsent->y2 = max(unsent->y2, y + 1);
	}

	return drawn_by;
}

static bool ssd13xx_fb_on_plane(struct ssd13xx_fb_output *output)
{
	return ssd13xx_plane_shows(to_ssd13xx(output->helper.dev), output->helper.fb);
}

static bool ssd13xx_fb_never_lit(struct ssd13xx_fb_output *output)
{
	struct ssd13xx_device *ssd = to_ssd13xx(output->helper.dev);

	return ssd13xx_plane_shows(ssd, NULL) && !READ_ONCE(ssd->frames);
}

/* A master, or SysRq-V, can light our buffer without asking. That ends a blank. */
static bool ssd13xx_fb_is_blanked(struct ssd13xx_fb_output *output)
{
	if (output->blanked && !output->modeset_missed && ssd13xx_fb_on_plane(output) &&
	    READ_ONCE(to_ssd13xx(output->helper.dev)->enabled))
		output->blanked = false;

	return output->blanked;
}

/* Note how a commit ended, and return @err. If a signal cut it short, the work makes it again. */
static int ssd13xx_fb_committed(struct ssd13xx_fb_output *output, int err)
{
	if (!err) {
		output->unsent = (struct drm_rect) {};
	} else if (err == -ERESTARTSYS) {
		output->modeset_missed = true;
		ssd13xx_fb_output_queue(output);
	}

	return err;
}

/**
 * ssd13xx_fb_modeset - Take the panel, and show the newest frame or blank it
 * @output: With its commit lock held
 * @force: Unless it is blanked, take it even from a KMS client that is master
 *
 * Return: 0, -EBUSY while a KMS client is master, or another error.
 */
static int ssd13xx_fb_modeset(struct ssd13xx_fb_output *output, bool force)
{
	struct drm_client_dev *client = &output->helper.client;
	int ret;

	output->modeset_missed = output->held;
	if (output->held)
		return 0;

	ssd13xx_fb_copy(output);

	if (output->blanked)
		ret = drm_client_modeset_dpms(client, DRM_MODE_DPMS_OFF);
	else if (force)
		ret = drm_client_modeset_commit_locked(client);
	else
		ret = drm_client_modeset_commit(client);

	return ssd13xx_fb_committed(output, ret);
}

/* Send a part of the buffer, or all for NULL, if it is on the plane. No master can refuse that. */
static int ssd13xx_fb_dirty(struct ssd13xx_fb_output *output, struct drm_rect *rect)
{
	return ssd13xx_fb_committed(output, drm_client_buffer_flush(output->helper.buffer, rect));
}

/* Send the newest frame. Returns whether that put one on the glass. */
bool ssd13xx_fb_output_send(struct ssd13xx_fb_output *output)
{
	unsigned int drawn_by;

	guard(mutex)(&output->commit_lock);

	if (output->held)
		return false;

	if (output->modeset_missed && !ssd13xx_fb_modeset(output, ssd13xx_fb_never_lit(output)))
		return !output->blanked;

	if (ssd13xx_fb_is_blanked(output))
		return false;

	drawn_by = ssd13xx_fb_copy(output);

	/* Unlike a program's drawing, a blinking cursor is no reason to take the panel. */
	if (!ssd13xx_fb_on_plane(output))
		return drawn_by & ~SSD13XX_DRAWN_BY_CONSOLE &&
		       !ssd13xx_fb_modeset(output, ssd13xx_fb_never_lit(output));

	/* Drawing in the hidden frame must not use up the vblank that its pan needs. */
	if (!drm_rect_visible(&output->unsent))
		return false;

	return !ssd13xx_fb_dirty(output, &output->unsent);
}

static void ssd13xx_fb_output_work(struct work_struct *work)
{
	ssd13xx_fb_output_send(container_of(work, struct ssd13xx_fb_output, work));
}

/* Have the newest frame sent, without waiting for it. */
void ssd13xx_fb_output_queue(struct ssd13xx_fb_output *output)
{
	queue_work(system_freezable_wq, &output->work);
}

/* Send the newest frame even if nothing in it is new, which keeps to the panel's rate. */
int ssd13xx_fb_output_flip(struct ssd13xx_fb_output *output)
{
	bool blanked;
	int ret;

	guard(mutex)(&output->commit_lock);

	blanked = ssd13xx_fb_is_blanked(output);
	ret = ssd13xx_fb_modeset(output, ssd13xx_fb_never_lit(output));
	if (ret == -EBUSY && ssd13xx_fb_on_plane(output))
		ret = ssd13xx_fb_dirty(output, NULL);

	if (!ret && blanked)
		ssd13xx_vblank_wait(&to_ssd13xx(output->helper.dev)->crtc);

	return ret;
}

void ssd13xx_fb_output_blank(struct ssd13xx_fb_output *output, bool blank)
{
	bool was_blanked, force;

	guard(mutex)(&output->commit_lock);

	was_blanked = ssd13xx_fb_is_blanked(output);
	force = ssd13xx_fb_never_lit(output) || (was_blanked && ssd13xx_fb_on_plane(output));
	output->blanked = blank;
	if (ssd13xx_fb_modeset(output, force) != -EBUSY)
		return;

	/* A master has refused the blank. Forget it, or the picture would freeze while lit. */
	output->blanked = blank && was_blanked;
	ssd13xx_fb_output_queue(output);
}

/* The next modeset lights the panel. */
void ssd13xx_fb_output_forget_blank(struct ssd13xx_fb_output *output)
{
	guard(mutex)(&output->commit_lock);

	output->blanked = false;
}

/* Take the panel back. With @force, light it whoever has it and whether it was blanked or not. */
int ssd13xx_fb_output_restore(struct ssd13xx_fb_output *output, bool force)
{
	guard(mutex)(&output->commit_lock);

	output->blanked = !force && ssd13xx_fb_is_blanked(output);

	return ssd13xx_fb_modeset(output, force);
}

/* Keep off the bus for a while. What was asked for in that time is made up for afterwards. */
void ssd13xx_fb_output_hold(struct ssd13xx_fb_output *output, bool hold)
{
	guard(mutex)(&output->commit_lock);

	output->held = hold;
	if (!hold)
		ssd13xx_fb_output_queue(output);
}

void ssd13xx_fb_output_init(struct ssd13xx_fb_output *output)
{
	INIT_WORK(&output->work, ssd13xx_fb_output_work);
	mutex_init(&output->frame_lock);
	mutex_init(&output->commit_lock);
}

/* Make the buffers for the frames of @info. */
int ssd13xx_fb_output_attach(struct ssd13xx_fb_output *output, struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	u32 format = var->bits_per_pixel == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
	struct drm_fb_helper *helper = &output->helper;
	struct drm_client_buffer *buffer;
	struct iosys_map map;
	int ret;

	output->info = info;
	output->frame_size = info->fix.line_length * var->yres;
	output->frame = vzalloc(output->frame_size);
	if (!output->frame)
		return -ENOMEM;

	buffer = drm_client_buffer_create_dumb(&helper->client, var->xres, var->yres, format);
	if (IS_ERR(buffer))
		return PTR_ERR(buffer);

	ret = drm_client_buffer_vmap(buffer, &map);
	if (ret) {
		drm_client_buffer_delete(buffer);
		return ret;
	}

	helper->buffer = buffer;
	helper->fb = buffer->fb;
	WRITE_ONCE(to_ssd13xx(helper->dev)->fbdev_fb, buffer->fb);

	return 0;
}

/* Also frees the framebuffer's &struct fb_info. */
void ssd13xx_fb_output_fini(struct ssd13xx_fb_output *output)
{
	struct drm_fb_helper *helper = &output->helper;

	cancel_work_sync(&output->work);
	drm_fb_helper_fini(helper);
	if (helper->buffer) {
		drm_client_buffer_vunmap(helper->buffer);
		drm_client_buffer_delete(helper->buffer);
	}
	drm_client_release(&helper->client);
	drm_fb_helper_unprepare(helper);
	vfree(output->frame);
}
