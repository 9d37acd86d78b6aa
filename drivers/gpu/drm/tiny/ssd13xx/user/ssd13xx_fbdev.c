// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: The framebuffer device
 *
 * Most programs for these panels draw through /dev/fb, so the driver has an fbdev
 * client of its own. DRM's generic one lights a panel only for the console,
 * collects the writes to a mapping for 50 ms, and has no 1-bit depth.
 *
 * Programs and the console draw into plain memory. Shortly after they pause, one
 * frame of it is copied to a DRM buffer and committed like any client's. The copy
 * finds out which rows changed, so the drawing itself need not be tracked.
 *
 * This file ties the framebuffer's life to the device's.
 */

#include <linux/slab.h>
#include <linux/suspend.h>
#include <linux/vmalloc.h>

#include <drm/drm_blend.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_print.h>

#include "state/ssd13xx_device.h"
#include "ssd13xx_fbdev.h"

static struct ssd13xx_fbdev *to_ssd13xx_fbdev(struct drm_client_dev *client)
{
	return container_of(client, struct ssd13xx_fbdev, client);
}

/* After the last user has closed it, or if it never was registered */
void ssd13xx_fbdev_release(struct ssd13xx_fbdev *fbdev)
{
	struct fb_info *info = fbdev->info;

	cancel_work_sync(&fbdev->work);
	if (fbdev->buffer) {
		drm_client_buffer_vunmap(fbdev->buffer);
		drm_client_buffer_delete(fbdev->buffer);
	}
	drm_client_release(&fbdev->client);

	vfree(info->screen_buffer);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
}

static void ssd13xx_fbdev_unregister(struct drm_client_dev *client)
{
	struct ssd13xx_fbdev *fbdev = to_ssd13xx_fbdev(client);

	unregister_pm_notifier(&fbdev->pm_notifier);
	ssd13xx_fbdev_stop(fbdev);
	unregister_framebuffer(fbdev->info);
}

/* The last KMS client has gone. */
static int ssd13xx_fbdev_restore(struct drm_client_dev *client, bool force)
{
	struct ssd13xx_fbdev *fbdev = to_ssd13xx_fbdev(client);

	guard(mutex)(&fbdev->commit_lock);

	return ssd13xx_fbdev_commit(fbdev, false);
}

/* The console is not frozen: the key that wakes the system also unblanks it, before the bus. */
static int ssd13xx_fbdev_pm_notify(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct ssd13xx_fbdev *fbdev = container_of(nb, struct ssd13xx_fbdev, pm_notifier);

	guard(mutex)(&fbdev->commit_lock);

	fbdev->asleep = event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
			event == PM_RESTORE_PREPARE;
	if (fbdev->commit_missed)
		ssd13xx_fbdev_commit(fbdev, false);

	return NOTIFY_DONE;
}

static const struct drm_client_funcs ssd13xx_fbdev_client_funcs = {
	.owner = THIS_MODULE,
	.unregister = ssd13xx_fbdev_unregister,
	.restore = ssd13xx_fbdev_restore,
};

/* The DRM buffer, and the modeset that shows it */
static int ssd13xx_fbdev_create_buffer(struct ssd13xx_fbdev *fbdev)
{
	const struct fb_var_screeninfo *var = &fbdev->info->var;
	u32 format = var->bits_per_pixel == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
	struct drm_client_dev *client = &fbdev->client;
	struct drm_client_buffer *buffer;
	struct drm_mode_set *modeset;
	unsigned int rotation;
	struct iosys_map map;
	int ret;

	ret = drm_client_modeset_probe(client, var->xres, var->yres);
	if (ret)
		return ret;

	buffer = drm_client_buffer_create_dumb(client, var->xres, var->yres, format);
	if (IS_ERR(buffer))
		return PTR_ERR(buffer);

	ret = drm_client_buffer_vmap(buffer, &map);
	if (ret) {
		drm_client_buffer_delete(buffer);
		return ret;
	}
	fbdev->buffer = buffer;

	guard(mutex)(&client->modeset_mutex);

	drm_client_for_each_modeset(modeset, client) {
		if (!modeset->num_connectors)
			return -ENODEV;
		modeset->fb = buffer->fb;

		/* DRM leaves the quarter turns that video= asks for to the console. */
		if (!drm_client_rotation(modeset, &rotation) && drm_rotation_90_or_270(rotation))
			fbdev->info->fbcon_rotate_hint =
				rotation & DRM_MODE_ROTATE_90 ? FB_ROTATE_CCW : FB_ROTATE_CW;
	}

	return 0;
}

static int ssd13xx_fbdev_register(struct ssd13xx_device *ssd, struct ssd13xx_fbdev *fbdev)
{
	const struct drm_cmdline_mode *cmdline = &ssd->connector.cmdline_mode;
	unsigned int bpp = ssd->cfg.fbdev_bpp;
	struct fb_info *info = fbdev->info;
	int ret;

	if (cmdline->bpp_specified && (cmdline->bpp == 16 || cmdline->bpp == 32))
		bpp = cmdline->bpp;

	info->var.xres = ssd->mode.hdisplay;
	info->var.yres = ssd->mode.vdisplay;
	info->var.width = ssd->mode.width_mm;
	info->var.height = ssd->mode.height_mm;

	ret = ssd13xx_fb_describe(info, bpp);
	if (ret)
		return ret;

	info->screen_buffer = vzalloc(SSD13XX_FBDEV_FRAMES * info->screen_size);
	if (!info->screen_buffer)
		return -ENOMEM;

	ret = ssd13xx_fbdev_create_buffer(fbdev);
	if (ret)
		return ret;

	return register_framebuffer(info);
}

static int ssd13xx_fbdev_create(struct ssd13xx_device *ssd)
{
	struct ssd13xx_fbdev *fbdev;
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(sizeof(*fbdev), ssd->drm.dev);
	if (!info)
		return -ENOMEM;

	fbdev = info->par;
	fbdev->info = info;
	fbdev->pm_notifier.notifier_call = ssd13xx_fbdev_pm_notify;
	INIT_WORK(&fbdev->work, ssd13xx_fbdev_work);
	INIT_LIST_HEAD(&fbdev->writable_pages);
	mutex_init(&fbdev->write_lock);
	mutex_init(&fbdev->commit_lock);
	spin_lock_init(&fbdev->damage_lock);

	ret = drm_client_init(&ssd->drm, &fbdev->client, "fbdev", &ssd13xx_fbdev_client_funcs);
	if (ret) {
		framebuffer_release(info);
		return ret;
	}

	ret = ssd13xx_fbdev_register(ssd, fbdev);
	if (ret) {
		ssd13xx_fbdev_release(fbdev);
		return ret;
	}

	register_pm_notifier(&fbdev->pm_notifier);
	drm_client_register(&fbdev->client);
	drm_info(&ssd->drm, "fb%d: %s frame buffer device\n", info->node, info->fix.id);

	return 0;
}

/* The panel works without a framebuffer, so a failure is only logged. */
void ssd13xx_fbdev_setup(struct ssd13xx_device *ssd)
{
	int ret;

	if (ssd->cfg.glass.flags & SSD13XX_NO_FBDEV)
		return;

	ret = ssd13xx_fbdev_create(ssd);
	if (ret)
		drm_warn(&ssd->drm, "no framebuffer device (%pe)\n", ERR_PTR(ret));
}
