/* SPDX-License-Identifier: GPL-2.0 */
/* The primary plane */

#ifndef SSD13XX_PLANE_H
#define SSD13XX_PLANE_H

struct ssd13xx_device;

int ssd13xx_plane_init(struct ssd13xx_device *ssd);
struct drm_framebuffer *ssd13xx_plane_get_fb(struct ssd13xx_device *ssd);
void ssd13xx_plane_redraw(struct ssd13xx_device *ssd);

#endif
