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

#include <drm/drm_atomic.h>
#include <drm/drm_vblank.h>

#include "ssd13xx.h"

int ssd13xx_vblank_init(struct ssd13xx_device *ssd)
{
	ssd->drm.vblank_disable_immediate = true;

	return drm_vblank_init(&ssd->drm, 1);
}

/* The commit's picture is on the glass, or the panel is dark. */
void ssd13xx_vblank_finish_flip(struct ssd13xx_device *ssd, struct drm_atomic_commit *state)
{
	struct drm_crtc *crtc = &ssd->crtc;
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	struct drm_pending_vblank_event *event;
	u64 count;

	if (!new || !new->event)
		return;

	event = new->event;
	new->event = NULL;

	guard(spinlock_irq)(&ssd->drm.event_lock);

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

/* Wait for the next vblank, unless the CRTC is off or a signal comes. */
void ssd13xx_vblank_wait(struct drm_crtc *crtc)
{
	u64 count;

	if (drm_crtc_vblank_get(crtc))
		return;

	count = drm_crtc_accurate_vblank_count(crtc);
	wait_event_interruptible_timeout(*drm_crtc_vblank_waitqueue(crtc),
					 drm_crtc_vblank_count(crtc) != count, HZ);
	drm_crtc_vblank_put(crtc);
}
