// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: The framebuffer device
 *
 * Most programs for these panels draw through /dev/fb, so the driver has an fbdev
 * client of its own. DRM's generic one lights a panel only for the console, sends
 * what is in a mapping every 50 ms whether it is whole or not, and has no 1-bit depth.
 *
 * DRM's fbdev helper still registers the framebuffer. That keeps what users expect
 * of any DRM driver: its module parameters, video=, SysRq-V, and whatever a
 * distribution adds, such as the aliases that number a Raspberry Pi's framebuffers.
 *
 * Each file calls only those after it:
 *
 * - fbdev: ties the framebuffer's life to the device's.
 * - fb_ops: what programs and the console can ask for.
 * - fb_gather: waits until what they draw is a whole frame.
 * - fb_map, fb_change, fb_pace: notice the drawing in a mapping, compare its picture
 *   with the last frame, and judge when it has ended.
 * - fb_output: commits whole frames, like any client of KMS.
 */

#include <linux/slab.h>
#include <linux/suspend.h>

#include <drm/drm_print.h>

#include "state/ssd13xx_device.h"
#include "ssd13xx_fb_ops.h"
#include "ssd13xx_fbdev.h"

static struct ssd13xx_fb *client_to_fb(struct drm_client_dev *client)
{
	return container_of(client, struct ssd13xx_fb, output.helper.client);
}

static void ssd13xx_fbdev_unregister(struct drm_client_dev *client)
{
	struct ssd13xx_fb *fb = client_to_fb(client);

	unregister_pm_notifier(&fb->pm_notifier);
	ssd13xx_fb_gather_stop(&fb->gather);
	drm_fb_helper_unregister_info(&fb->output.helper);
}

#ifdef SSD13XX_HAVE_RESTORE_FORCE
/* The last KMS client has gone, or SysRq-V asks for the console. */
static int ssd13xx_fbdev_restore(struct drm_client_dev *client, bool force)
{
	return ssd13xx_fb_output_restore(&client_to_fb(client)->output, force);
}
#else
/* The last KMS client has gone. */
static int ssd13xx_fbdev_restore(struct drm_client_dev *client)
{
	return ssd13xx_fb_output_restore(&client_to_fb(client)->output, false);
}
#endif

static const struct drm_client_funcs ssd13xx_fbdev_client_funcs = {
	.owner = THIS_MODULE,
	.unregister = ssd13xx_fbdev_unregister,
	.restore = ssd13xx_fbdev_restore,
};

/*
 * The key that wakes the system also unblanks the console, which may happen before the
 * bus has resumed. So nothing is sent from the start of a sleep until its very end.
 */
static int ssd13xx_fbdev_pm_notify(struct notifier_block *nb, unsigned long event, void *unused)
{
	struct ssd13xx_fb *fb = container_of(nb, struct ssd13xx_fb, pm_notifier);

	ssd13xx_fb_output_hold(&fb->output, event == PM_SUSPEND_PREPARE ||
			       event == PM_HIBERNATION_PREPARE || event == PM_RESTORE_PREPARE);

	return NOTIFY_DONE;
}

/* The helper asks for the framebuffer, which it then registers. */
int ssd13xx_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct ssd13xx_device *ssd = to_ssd13xx(helper->dev);
	const struct drm_cmdline_mode *cmdline = &ssd->connector.cmdline_mode;
	unsigned int bpp = ssd->cfg.fbdev_bpp;
	struct fb_info *info;

	info = ssd13xx_fb_helper_info(helper);
	if (IS_ERR(info))
		return PTR_ERR(info);

	if (cmdline->bpp_specified && (cmdline->bpp == 16 || cmdline->bpp == 32))
		bpp = cmdline->bpp;

	info->var.xres = ssd->mode.hdisplay;
	info->var.yres = ssd->mode.vdisplay;
	info->var.yres_virtual = max(sizes->surface_height, info->var.yres);

	return ssd13xx_fb_attach(client_to_fb(&helper->client), info, bpp);
}

static const struct drm_fb_helper_funcs ssd13xx_fbdev_helper_funcs = {
#ifndef SSD13XX_HAVE_FBDEV_PROBE
	.fb_probe = ssd13xx_fbdev_probe,
#endif
};

static int ssd13xx_fbdev_create(struct ssd13xx_device *ssd)
{
	struct drm_fb_helper *helper;
	struct ssd13xx_fb *fb;
	int ret;

	fb = kzalloc(sizeof(*fb), GFP_KERNEL);
	if (!fb)
		return -ENOMEM;

	helper = &fb->output.helper;
	ret = drm_client_init(&ssd->drm, &helper->client, "fbdev", &ssd13xx_fbdev_client_funcs);
	if (ret) {
		kfree(fb);
		return ret;
	}

	ssd13xx_fb_init(fb);
	drm_fb_helper_prepare(&ssd->drm, helper, 32, &ssd13xx_fbdev_helper_funcs);

	/* The console may take over at once, and the boot should not wait for a power-up. */
	ssd13xx_fb_output_hold(&fb->output, true);

	ret = drm_fb_helper_init(&ssd->drm, helper);
	if (!ret)
		ret = drm_fb_helper_initial_config(helper);

	/* With fbdev_emulation=0 the helper makes no framebuffer, and still returns 0. */
	if (ret || !helper->fb) {
		ssd13xx_fb_free(fb);
		return ret;
	}

	ssd13xx_fb_output_hold(&fb->output, false);
	fb->pm_notifier.notifier_call = ssd13xx_fbdev_pm_notify;
	register_pm_notifier(&fb->pm_notifier);
	drm_client_register(&helper->client);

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
