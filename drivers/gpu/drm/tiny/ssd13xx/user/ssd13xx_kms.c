// SPDX-License-Identifier: GPL-2.0
/* The CRTC, encoder and connector */

#include <linux/math64.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_color_mgmt.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "image/ssd13xx_convert.h"
#include "state/ssd13xx_device.h"
#include "ssd13xx_kms.h"
#include "ssd13xx_plane.h"
#include "ssd13xx_vblank.h"

/* Beyond these, DRM's sums for a mode overflow. */
#define SSD13XX_MAX_KHZ		(INT_MAX / 1000)
#define SSD13XX_MAX_TOTAL	8192

/* A mode's timings only set the pace of vblank. Outside these limits, the panel's own does. */
#define SSD13XX_MIN_HZ		10
#define SSD13XX_MAX_HZ		1000

static enum drm_mode_status ssd13xx_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	if (mode->clock > SSD13XX_MAX_KHZ)
		return MODE_CLOCK_HIGH;
	if (mode->htotal > SSD13XX_MAX_TOTAL)
		return MODE_H_ILLEGAL;
	if (mode->vtotal > SSD13XX_MAX_TOTAL)
		return MODE_V_ILLEGAL;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_ssd13xx(crtc->dev)->mode);
}

static bool ssd13xx_mode_can_pace(const struct drm_display_mode *mode)
{
	if (mode->vscan > 1 || mode->flags & (DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN))
		return false;

	return drm_mode_vrefresh(mode) >= SSD13XX_MIN_HZ &&
	       drm_mode_vrefresh(mode) <= SSD13XX_MAX_HZ;
}

static bool ssd13xx_crtc_mode_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
				    struct drm_display_mode *adjusted_mode)
{
	if (!ssd13xx_mode_can_pace(mode)) {
		drm_mode_copy(adjusted_mode, &to_ssd13xx(crtc->dev)->mode);
		drm_mode_set_crtcinfo(adjusted_mode, 0);
	}

	return true;
}

static int ssd13xx_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *old = drm_atomic_get_old_crtc_state(state, crtc);
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	/* A call that was under way during the unplugging must not undo the last shutdown. */
	if (new->enable && !old->enable && drm_dev_is_unplugged(crtc->dev))
		return -ENODEV;

	if (new->gamma_lut && drm_color_lut_size(new->gamma_lut) != SSD13XX_GAMMA_SIZE)
		return -EINVAL;

	/* The plane applies the gamma table. */
	return new->color_mgmt_changed ? drm_atomic_add_affected_planes(state, crtc) : 0;
}

/* Only /dev/fb's buffer comes with a number of pixels that may stand still in a scroll. */
static unsigned int ssd13xx_max_still_pixels(struct ssd13xx_device *ssd,
					     struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, &ssd->plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, &ssd->plane);

	if (!new || new->fb != old->fb || new->fb != READ_ONCE(ssd->fbdev_fb))
		return 0;

	return READ_ONCE(ssd->fbdev_still_pixels);
}

static void ssd13xx_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct ssd13xx_device *ssd = to_ssd13xx(crtc->dev);

	guard(mutex)(&ssd->lock);

	ssd13xx_sync_frame(ssd, ssd13xx_max_still_pixels(ssd, state));
}

static void ssd13xx_crtc_set_enabled(struct drm_crtc *crtc, bool enabled)
{
	struct ssd13xx_device *ssd = to_ssd13xx(crtc->dev);

	guard(mutex)(&ssd->lock);

	ssd->enabled = enabled;
	ssd->burnin.changed_at = ktime_get();
	ssd13xx_sync(ssd);
}

static void ssd13xx_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	ssd13xx_crtc_set_enabled(crtc, true);
	drm_crtc_vblank_on(crtc);
}

static void ssd13xx_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_off(crtc);
	ssd13xx_crtc_set_enabled(crtc, false);
}

static const struct drm_crtc_helper_funcs ssd13xx_crtc_helper_funcs = {
	.mode_valid = ssd13xx_crtc_mode_valid,
	.mode_fixup = ssd13xx_crtc_mode_fixup,
	.atomic_check = ssd13xx_crtc_atomic_check,
	.atomic_flush = ssd13xx_crtc_atomic_flush,
	.atomic_enable = ssd13xx_crtc_atomic_enable,
	.atomic_disable = ssd13xx_crtc_atomic_disable,
};

static const struct drm_crtc_funcs ssd13xx_crtc_funcs = {
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_create_state = drm_atomic_helper_crtc_create_state,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = ssd13xx_vblank_enable,
	.disable_vblank = ssd13xx_vblank_disable,
	.get_vblank_timestamp = ssd13xx_vblank_timestamp,
};

static const struct drm_encoder_funcs ssd13xx_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int ssd13xx_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_ssd13xx(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs ssd13xx_connector_helper_funcs = {
	.get_modes = ssd13xx_connector_get_modes,
};

static const struct drm_connector_funcs ssd13xx_connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_create_state = drm_atomic_helper_connector_create_state,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs ssd13xx_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* The plane comes before the CRTC, so the first picture is ready when the panel lights. */
static void ssd13xx_atomic_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	ssd13xx_vblank_finish_flip(to_ssd13xx(drm), state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs ssd13xx_mode_config_helper_funcs = {
	.atomic_commit_tail = ssd13xx_atomic_commit_tail,
};

static void ssd13xx_mode_init(const struct ssd13xx_config *cfg, struct drm_display_mode *mode)
{
	struct ssd13xx_glass glass = cfg->glass;
	u64 khz;

	if (cfg->rotation % 180) {
		swap(glass.width, glass.height);
		swap(glass.width_mm, glass.height_mm);
	}

	khz = DIV_ROUND_CLOSEST_ULL((u64)glass.width * glass.height * NSEC_PER_MSEC,
				    ssd13xx_config_frame_ns(cfg));

	*mode = (struct drm_display_mode) {
		DRM_SIMPLE_MODE(glass.width, glass.height, glass.width_mm, glass.height_mm)
	};
	mode->clock = max_t(u64, khz, 1);
	drm_mode_set_name(mode);
}

static int ssd13xx_output_init(struct ssd13xx_device *ssd)
{
	struct drm_connector *connector = &ssd->connector;
	struct drm_device *drm = &ssd->drm;
	int ret;

	ret = drm_encoder_init(drm, &ssd->encoder, &ssd13xx_encoder_funcs,
			       DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;

	ret = drm_connector_init(drm, connector, &ssd13xx_connector_funcs,
				 ssd->bus->connector_type);
	if (ret)
		return ret;

	ssd->encoder.possible_crtcs = drm_crtc_mask(&ssd->crtc);
	drm_connector_helper_add(connector, &ssd13xx_connector_helper_funcs);

	/* Only the property: the flag in display_info would keep the console off too. */
	if (ssd->cfg.glass.flags & SSD13XX_NON_DESKTOP)
		drm_object_property_set_value(&connector->base,
					      drm->mode_config.non_desktop_property, true);

	return drm_connector_attach_encoder(connector, &ssd->encoder);
}

int ssd13xx_kms_init(struct ssd13xx_device *ssd)
{
	struct drm_mode_config *config = &ssd->drm.mode_config;
	struct drm_device *drm = &ssd->drm;
	int ret;

	ssd13xx_mode_init(&ssd->cfg, &ssd->mode);

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	config->min_width = 1;
	config->min_height = 1;
	config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	config->preferred_depth = 24;
	config->funcs = &ssd13xx_mode_config_funcs;
	config->helper_private = &ssd13xx_mode_config_helper_funcs;

	/*
	 * Users store the numbers that DRM gives these objects, in the order of their making.
	 * Properties draw on the same numbers, so make any new one after the connector.
	 */
	ret = ssd13xx_plane_init(ssd);
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, &ssd->crtc, &ssd->plane, NULL,
					&ssd13xx_crtc_funcs, NULL);
	if (ret)
		return ret;

	ret = drm_mode_crtc_set_gamma_size(&ssd->crtc, SSD13XX_GAMMA_SIZE);
	if (ret)
		return ret;

	ret = ssd13xx_output_init(ssd);
	if (ret)
		return ret;

	ret = ssd13xx_vblank_init(ssd);
	if (ret)
		return ret;

	drm_crtc_helper_add(&ssd->crtc, &ssd13xx_crtc_helper_funcs);
	drm_crtc_enable_color_mgmt(&ssd->crtc, 0, false, SSD13XX_GAMMA_SIZE);
	drm_mode_config_reset(drm);

	/* That cannot report that it found no memory. */
	return ssd->plane.state && ssd->crtc.state && ssd->connector.state ? 0 : -ENOMEM;
}
