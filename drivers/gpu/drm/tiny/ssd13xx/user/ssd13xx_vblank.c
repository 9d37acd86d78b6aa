// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Vblank and flip events
 *
 * No module brings out the controller's frame signal, so vblank is a timer at the
 * mode's rate. It runs only while someone waits.
 *
 * A flip event says that the frame is on the glass, so it is sent after the last
 * byte. It then waits for a vblank only if there has been none since the event
 * before. That keeps a client to one frame for each vblank, and never holds up one
 * that the bus or its own drawing already makes slower.
 */

#include <linux/delay.h>

#include <drm/drm_atomic.h>
#include <drm/drm_vblank.h>
#include <drm/drm_vblank_helper.h>

#include "state/ssd13xx_device.h"
#include "ssd13xx_vblank.h"

int ssd13xx_vblank_init(struct ssd13xx_device *ssd)
{
	int ret;

	ssd->drm.vblank_disable_immediate = true;

	ret = drm_vblank_init(&ssd->drm, 1);
	if (ret)
		return ret;

	return ssd13xx_vblank_timer_init(&ssd->drm);
}

/* With the event lock held */
static void ssd13xx_vblank_send_or_arm(struct ssd13xx_device *ssd,
				       struct drm_pending_vblank_event *event)
{
	struct drm_crtc *crtc = &ssd->crtc;
	u64 count;

	if (drm_crtc_vblank_get(crtc)) {
		drm_crtc_send_vblank_event(crtc, event);
		return;
	}

	count = drm_crtc_accurate_vblank_count(crtc);
	if (count == ssd->flip_vblank) {
		ssd->flip_vblank++;
		drm_crtc_arm_vblank_event(crtc, event);
	} else {
		ssd->flip_vblank = count;
		drm_crtc_send_vblank_event(crtc, event);
		drm_crtc_vblank_put(crtc);
	}
}

/* The commit's picture is on the glass, or the panel is dark. */
void ssd13xx_vblank_finish_flip(struct ssd13xx_device *ssd, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, &ssd->crtc);

	if (!new || !new->event)
		return;

	spin_lock_irq(&ssd->drm.event_lock);
	ssd13xx_vblank_send_or_arm(ssd, new->event);
	new->event = NULL;
	spin_unlock_irq(&ssd->drm.event_lock);
}

/* Wait for the next vblank, or a signal. Even a dark panel paces a program's loop. */
void ssd13xx_vblank_wait(struct drm_crtc *crtc)
{
	struct drm_vblank_crtc *vblank = crtc->dev->vblank;
	unsigned long us;
	u64 count;

	if (drm_crtc_vblank_get(crtc)) {
		us = USEC_PER_SEC / max(drm_mode_vrefresh(&to_ssd13xx(crtc->dev)->mode), 1);
		usleep_range(us, us + 50);
		return;
	}

	count = drm_crtc_accurate_vblank_count(crtc);
	wait_event_interruptible(vblank->queue, drm_crtc_vblank_count(crtc) != count ||
				 !READ_ONCE(vblank->enabled));
	drm_crtc_vblank_put(crtc);
}
