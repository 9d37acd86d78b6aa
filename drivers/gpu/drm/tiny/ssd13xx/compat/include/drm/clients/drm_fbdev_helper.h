/* SPDX-License-Identifier: GPL-2.0 */
#include <drm/drm_fb_helper.h>
