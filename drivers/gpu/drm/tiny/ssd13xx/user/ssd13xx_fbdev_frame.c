// SPDX-License-Identifier: GPL-2.0
/* Making a frame of what was drawn in /dev/fb */

#include <drm/drm_framebuffer.h>

#include "state/ssd13xx_device.h"
#include "state/ssd13xx_sync.h"
#include "ssd13xx_fbdev.h"
#include "ssd13xx_plane.h"

/*
 * Returns whether the row changed. Older kernels cannot make a client's buffer in
 * a grey format, so greys become XRGB8888.
 */
static bool ssd13xx_fbdev_copy_row(void *dst, const u8 *src, const struct fb_info *info)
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

static void ssd13xx_fbdev_copy(struct ssd13xx_fbdev *fbdev)
{
	const struct fb_info *info = fbdev->info;
	const u8 *src = info->screen_buffer + fbdev->yoffset * info->fix.line_length;
	unsigned int pitch = fbdev->buffer->fb->pitches[0];
	struct drm_rect *unsent = &fbdev->unsent;
	int y;

	guard(mutex)(&fbdev->write_lock);

	fbdev->shown_cursor_pixels = READ_ONCE(fbdev->cursor_pixels);
	for (y = 0; y < info->var.yres; y++, src += info->fix.line_length) {
		if (!ssd13xx_fbdev_copy_row(fbdev->buffer->map.vaddr + y * pitch, src, info))
			continue;

		if (!drm_rect_visible(unsent))
			drm_rect_init(unsent, 0, y, info->var.xres, 1);
		unsent->y1 = min(unsent->y1, y);
		unsent->y2 = max(unsent->y2, y + 1);
	}
}

/* Returns @err, the result of a commit. One that a signal cut short is left to the work. */
static int ssd13xx_fbdev_committed(struct ssd13xx_fbdev *fbdev, int err)
{
	if (!err)
		fbdev->unsent = (struct drm_rect) {};
	else if (err == -ERESTARTSYS)
		ssd13xx_fbdev_damage(fbdev, SSD13XX_DRAWN_BY_PROGRAM);

	return err;
}

/**
 * ssd13xx_fbdev_commit - Take the panel, and show the framebuffer or blank it
 * @fbdev: The framebuffer, with its commit lock held
 * @force: Unless it is blanked, take it even from a KMS client that is master
 *
 * Return: 0, -EBUSY while a KMS client is master, or another error.
 */
int ssd13xx_fbdev_commit(struct ssd13xx_fbdev *fbdev, bool force)
{
	struct drm_client_dev *client = &fbdev->client;
	int ret;

	lockdep_assert_held(&fbdev->commit_lock);

	fbdev->commit_missed = fbdev->asleep;
	if (fbdev->asleep)
		return 0;

	ssd13xx_fbdev_take_damage(fbdev);
	ssd13xx_fbdev_copy(fbdev);

	if (fbdev->blanked)
		ret = drm_client_modeset_dpms(client, DRM_MODE_DPMS_OFF);
	else if (force)
		ret = drm_client_modeset_commit_locked(client);
	else
		ret = drm_client_modeset_commit(client);

	return ssd13xx_fbdev_committed(fbdev, ret);
}

static bool ssd13xx_fbdev_on_plane(struct ssd13xx_fbdev *fbdev)
{
	struct drm_framebuffer *fb = ssd13xx_plane_get_fb(to_ssd13xx(fbdev->client.dev));
	bool ours = fb == fbdev->buffer->fb;

	if (fb)
		drm_framebuffer_put(fb);

	return ours;
}

/* Show what was drawn. Returns whether that put a frame on the glass. */
bool ssd13xx_fbdev_flush(struct ssd13xx_fbdev *fbdev)
{
	struct ssd13xx_device *ssd = to_ssd13xx(fbdev->client.dev);
	unsigned int drawn_by, cursor_before;
	int ret;

	guard(mutex)(&fbdev->commit_lock);

	drawn_by = ssd13xx_fbdev_take_damage(fbdev);
	if (!drawn_by || fbdev->blanked)
		return false;

	/* Unlike a program's drawing, a blinking cursor is no reason to take the panel. */
	if (!ssd13xx_fbdev_on_plane(fbdev))
		return drawn_by & SSD13XX_DRAWN_BY_PROGRAM && !ssd13xx_fbdev_commit(fbdev, false);

	cursor_before = fbdev->shown_cursor_pixels;
	ssd13xx_fbdev_copy(fbdev);

	/* Drawing in the hidden frame must not use up the vblank that its pan needs. */
	if (!drm_rect_visible(&fbdev->unsent))
		return false;

	if (drawn_by == SSD13XX_DRAWN_BY_CONSOLE)
		ssd13xx_set_scroll_slack(ssd, 1 + min(cursor_before, fbdev->shown_cursor_pixels));
	ret = drm_client_buffer_flush(fbdev->buffer, &fbdev->unsent);
	ssd13xx_set_scroll_slack(ssd, 0);

	return !ssd13xx_fbdev_committed(fbdev, ret);
}

void ssd13xx_fbdev_work(struct work_struct *work)
{
	struct ssd13xx_fbdev *fbdev = container_of(work, struct ssd13xx_fbdev, work);

	ssd13xx_fbdev_gather(fbdev);
	ssd13xx_fbdev_flush(fbdev);
}
