/* SPDX-License-Identifier: GPL-2.0 */
/* Vblank and flip events */

#ifndef SSD13XX_VBLANK_H
#define SSD13XX_VBLANK_H

struct drm_atomic_commit;
struct drm_crtc;
struct ssd13xx_device;

int ssd13xx_vblank_init(struct ssd13xx_device *ssd);
void ssd13xx_vblank_finish_flip(struct ssd13xx_device *ssd, struct drm_atomic_commit *state);
void ssd13xx_vblank_wait(struct drm_crtc *crtc);

#endif
