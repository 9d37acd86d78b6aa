/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The driver is written for the newest kernel; this makes older ones look like
 * it. compat.mk finds each difference in the target's headers; no version is
 * ever compared.
 */

#ifndef SSD13XX_COMPAT_H
#define SSD13XX_COMPAT_H

#ifndef SSD13XX_HAVE_CLEANUP
#error "This kernel lacks <linux/cleanup.h>: use a recent 6.1.y, or Linux 6.5 or later"
#endif

#include <linux/cleanup.h>
#include <linux/export.h>

#ifdef SSD13XX_HAVE_LINUX_UNALIGNED
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#ifdef SSD13XX_HAVE_KUNIT_VISIBILITY
#include <kunit/visibility.h>
#else
#define EXPORT_SYMBOL_IF_KUNIT(symbol) EXPORT_SYMBOL_GPL(symbol)
#endif

#ifdef SSD13XX_HAVE_QUOTED_NAMESPACES
#define SSD13XX_KUNIT_NAMESPACE "EXPORTED_FOR_KUNIT_TESTING"
#define SSD13XX_DMA_BUF_NAMESPACE "DMA_BUF"
#else
#define SSD13XX_KUNIT_NAMESPACE EXPORTED_FOR_KUNIT_TESTING
#define SSD13XX_DMA_BUF_NAMESPACE DMA_BUF
#endif

#ifndef SSD13XX_HAVE_ATOMIC_COMMIT
#define drm_atomic_commit drm_atomic_state
#endif

#ifdef SSD13XX_HAVE_PROBE_WITH_ID
#define ssd13xx_i2c_probe(client) ssd13xx_i2c_probe(client, const struct i2c_device_id *id)
#endif

#ifndef SSD13XX_HAVE_PWM_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

#ifndef SSD13XX_HAVE_BEGIN_FB_ACCESS
#define begin_fb_access prepare_fb
#define end_fb_access cleanup_fb
#define drm_gem_begin_shadow_fb_access drm_gem_prepare_shadow_fb
#define drm_gem_end_shadow_fb_access drm_gem_cleanup_shadow_fb
#endif

#ifndef SSD13XX_HAVE_CLIENT_BUFFER_DUMB
#include <drm/drm_client.h>
#define drm_client_buffer_create_dumb drm_client_framebuffer_create
#define drm_client_buffer_delete drm_client_framebuffer_delete
#define drm_client_buffer_flush drm_client_framebuffer_flush
#endif

#ifndef SSD13XX_HAVE_RESTORE_FORCE
#define ssd13xx_fbdev_restore(client, ...) ssd13xx_fbdev_restore(client)
#endif

#ifndef SSD13XX_HAVE_HRTIMER_SETUP
#include <linux/hrtimer.h>
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *timer),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef SSD13XX_HAVE_VM_FLAGS_SET
#define vm_flags_set(vma, flags) ((vma)->vm_flags |= (flags))
#endif

#ifndef SSD13XX_HAVE_VMAP_UNLOCKED
#include <linux/dma-buf.h>
#define dma_buf_vmap_unlocked dma_buf_vmap
#define dma_buf_vunmap_unlocked dma_buf_vunmap
#endif

struct drm_device;
int ssd13xx_vblank_timer_init(struct drm_device *drm);

#ifdef SSD13XX_HAVE_VBLANK_TIMER
#include <drm/drm_vblank_helper.h>
#else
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

#endif
