/* SPDX-License-Identifier: GPL-2.0 */
/* The same as ssd13xx_compat.h, for what needs fbdev's headers first */

#ifndef SSD13XX_COMPAT_FBDEV_H
#define SSD13XX_COMPAT_FBDEV_H

#include <linux/fb.h>

#include <drm/clients/drm_fbdev_helper.h>

#ifdef SSD13XX_HAVE_ALLOC_FBI
#define drm_fb_helper_prepare(dev, helper, bpp, funcs) \
	((void)(bpp), drm_fb_helper_prepare(dev, helper, funcs))
#define drm_fb_helper_initial_config(helper) drm_fb_helper_initial_config(helper, 32)
#define drm_fb_helper_unprepare(helper) ((void)(helper))
#define drm_fb_helper_unregister_info drm_fb_helper_unregister_fbi
#define ssd13xx_fb_helper_info drm_fb_helper_alloc_fbi
#elif defined(SSD13XX_HAVE_ALLOC_INFO)
#define ssd13xx_fb_helper_info drm_fb_helper_alloc_info
#else
#define ssd13xx_fb_helper_info(helper) ((helper)->info)
#endif

/* The fault below shows in no header. It was mended before that function came. */
#ifndef SSD13XX_HAVE_CLIENT_BUFFER_DUMB
/* sys_imageblit() loses its place from row to row, unless rows are whole words. */
static inline void ssd13xx_imageblit_by_rows(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image part = *image;

	if (info->fix.line_length % sizeof(u32))
		part.height = 1;

	for (; part.dy < image->dy + image->height; part.dy += part.height) {
		sys_imageblit(info, &part);
		part.data += DIV_ROUND_UP(image->width * image->depth, 8);
	}
}

#define sys_imageblit ssd13xx_imageblit_by_rows
#endif

#endif
