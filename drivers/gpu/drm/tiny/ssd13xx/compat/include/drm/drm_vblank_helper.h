/* SPDX-License-Identifier: GPL-2.0 */
/* The vblank timer of ssd13xx_compat.c, under the name of the kernel's */

#ifndef SSD13XX_COMPAT_VBLANK_HELPER_H
#define SSD13XX_COMPAT_VBLANK_HELPER_H

#include <drm/drm_vblank.h>

int ssd13xx_vblank_timer_enable(struct drm_crtc *crtc);
void ssd13xx_vblank_timer_disable(struct drm_crtc *crtc);
bool ssd13xx_vblank_timer_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *vblank_time,
				    bool in_vblank_irq);

#define DRM_CRTC_VBLANK_TIMER_FUNCS				\
	.enable_vblank = ssd13xx_vblank_timer_enable,		\
	.disable_vblank = ssd13xx_vblank_timer_disable,		\
	.get_vblank_timestamp = ssd13xx_vblank_timer_timestamp

#endif
