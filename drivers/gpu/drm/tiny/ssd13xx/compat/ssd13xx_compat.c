// SPDX-License-Identifier: GPL-2.0
/* A vblank timer, for kernels whose DRM has none, and an end to DRM's own */

#include <linux/hrtimer.h>
#include <linux/math64.h>

#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>
#include <drm/drm_vblank_helper.h>

#ifdef SSD13XX_HAVE_VBLANK_TIMER
/* A timer that was disabled from its own tick stays queued for one more frame. */
static void ssd13xx_vblank_timer_release(struct drm_device *drm, void *unused)
{
	struct drm_vblank_crtc_timer *t = &drm->vblank->vblank_timer;

	if (t->crtc)
		hrtimer_cancel(&t->timer);
}

int ssd13xx_vblank_timer_init(struct drm_device *drm)
{
	return drmm_add_action(drm, ssd13xx_vblank_timer_release, NULL);
}
#else
/* Vblanks fall on multiples of the frame time, so the timer can stop and lose nothing. */
struct ssd13xx_vblank_timer {
	struct hrtimer timer;
	struct drm_crtc *crtc;
	bool enabled;
};

static u32 ssd13xx_frame_ns(struct drm_crtc *crtc)
{
	return max(READ_ONCE(crtc->dev->vblank->framedur_ns), 1);
}

static ktime_t ssd13xx_last_vblank(struct drm_crtc *crtc)
{
	ktime_t now = ktime_get();
	u32 since;

	div_u64_rem(now, ssd13xx_frame_ns(crtc), &since);

	return now - since;
}

static void ssd13xx_vblank_timer_start(struct ssd13xx_vblank_timer *t)
{
	hrtimer_start(&t->timer, ssd13xx_last_vblank(t->crtc) + ssd13xx_frame_ns(t->crtc),
		      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart ssd13xx_vblank_tick(struct hrtimer *timer)
{
	struct ssd13xx_vblank_timer *t = container_of(timer, struct ssd13xx_vblank_timer, timer);

	drm_crtc_handle_vblank(t->crtc);

	/* Not HRTIMER_RESTART, as another CPU may be starting the timer too. */
	if (READ_ONCE(t->enabled))
		ssd13xx_vblank_timer_start(t);

	return HRTIMER_NORESTART;
}

int ssd13xx_vblank_timer_enable(struct drm_crtc *crtc)
{
	struct ssd13xx_vblank_timer *t = crtc->dev->dev_private;

	t->crtc = crtc;
	WRITE_ONCE(t->enabled, true);
	ssd13xx_vblank_timer_start(t);

	return 0;
}

/* This may be called from the timer itself, so it cannot wait for it. */
void ssd13xx_vblank_timer_disable(struct drm_crtc *crtc)
{
	struct ssd13xx_vblank_timer *t = crtc->dev->dev_private;

	WRITE_ONCE(t->enabled, false);
	hrtimer_try_to_cancel(&t->timer);
}

bool ssd13xx_vblank_timer_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *vblank_time,
				    bool in_vblank_irq)
{
	*vblank_time = ssd13xx_last_vblank(crtc);

	return true;
}

static void ssd13xx_vblank_timer_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int ssd13xx_vblank_timer_init(struct drm_device *drm)
{
	struct ssd13xx_vblank_timer *t;

	t = drmm_kzalloc(drm, sizeof(*t), GFP_KERNEL);
	if (!t)
		return -ENOMEM;

	hrtimer_setup(&t->timer, ssd13xx_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	drm->dev_private = t;

	return drmm_add_action(drm, ssd13xx_vblank_timer_release, &t->timer);
}
#endif
