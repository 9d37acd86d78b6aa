/* SPDX-License-Identifier: GPL-2.0 */
/* One panel: what is wanted of it, and what its controller has */

#ifndef SSD13XX_DEVICE_H
#define SSD13XX_DEVICE_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "chip/ssd13xx_chip.h"
#include "plan/ssd13xx_plan.h"
#include "ssd13xx_bus.h"
#include "ssd13xx_power.h"

/* What users can change at run time; see ssd13xx_settings.c */
struct ssd13xx_settings {
	u32 max_transfer_bytes;
	u32 refresh_interval_ms, refresh_full;
	u32 dither, plain_addressing;
	u32 idle_dim_ms, idle_off_ms, idle_brightness;
	u32 orbit_pixels, orbit_interval_ms;
};

/**
 * struct ssd13xx_burnin - Care for the pixels
 * @changed_at: When a pixel last changed
 * @moved_at: When the orbit took its last step
 * @step: Steps taken
 * @shifted: The picture at its place on the orbit; allocated on first use
 */
struct ssd13xx_burnin {
	ktime_t changed_at, moved_at;
	unsigned int step;
	u8 *shifted;
};

/**
 * struct ssd13xx_device - A panel
 * @drm: Its DRM device
 * @plane: The only plane
 * @crtc: The only CRTC
 * @encoder: The only encoder
 * @connector: The only connector
 * @mode: The glass's size and rate
 * @flip_vblank: The count in the last flip event; under DRM's event lock
 * @vblank_timer: Stands in for the controller's frame signal
 * @vblank_enabled: It is to keep running
 * @fbdev_fb: The buffer of /dev/fb; only to compare
 * @fbdev_still_pixels: How many pixels in it may stand still in a scroll. Like the pixels
 *			themselves, this is set before the commit that shows them.
 * @cfg: The controller and the glass
 * @timer: Queues @work for the next retry, refresh or burn-in step
 * @work: Runs that step in process context
 * @lock: Covers all that follows, and every use of the bus and the pins
 * @settings: Wanted: what the device tree and sysfs set
 * @burnin: Wanted: the idle time and the orbit
 * @picture: Wanted: the client's picture, in the controller's layout
 * @picture_changed: The planner has yet to see it
 * @picture_stale: The next frame must be converted whole
 * @enabled: Wanted: the CRTC is on
 * @backlight_off: Wanted: dark, whatever the CRTC is
 * @stopped: The device is going away, and nothing may be sent
 * @brightness: Wanted: the backlight's level
 * @power: The supplies and the reset line
 * @planner: The controller's RAM
 * @contrast: The controller's contrast
 * @status_said_off: The status byte was right while the display was off
 * @status_works: It was then right with the display on too
 * @failures: Attempts in a row that failed
 * @refresh_line: Where a refresh that is under way goes on, or 0
 * @scope: What an unfinished refresh or retry sends; otherwise the least
 * @retry_at: When to try again after a failure
 * @refreshed_at: When everything was last written
 * @timer_for: The time that @timer was set for
 * @no_transfer_before: After a timeout, transfers fail at once until then
 * @no_retry_before: After a timeout, other devices have the bus until then
 * @log_limit: For failures
 * @bus: The wires
 * @cmds: Commands waiting to be sent
 * @frames: Committed so far
 * @errors: Failed writes so far
 */
struct ssd13xx_device {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	u64 flip_vblank;
	struct hrtimer vblank_timer;
	bool vblank_enabled;
	const struct drm_framebuffer *fbdev_fb;
	unsigned int fbdev_still_pixels;

	struct ssd13xx_config cfg;
	struct hrtimer timer;
	struct work_struct work;

	/* After changing what is wanted, call ssd13xx_sync() before unlocking. */
	struct mutex lock;

	struct ssd13xx_settings settings;
	struct ssd13xx_burnin burnin;
	u8 *picture;
	bool picture_changed, picture_stale;
	bool enabled, backlight_off, stopped;
	u8 brightness;

	struct ssd13xx_power power;
	struct ssd13xx_planner *planner;
	u8 contrast;
	bool status_said_off, status_works;

	unsigned int failures;
	unsigned int refresh_line;
	enum ssd13xx_scope scope;
	ktime_t retry_at, refreshed_at, timer_for;
	ktime_t no_transfer_before, no_retry_before;
	struct ratelimit_state log_limit;

	struct ssd13xx_bus *bus;
	struct ssd13xx_cmds cmds;
	u64 frames, errors;
};

static inline struct ssd13xx_device *to_ssd13xx(struct drm_device *drm)
{
	return container_of(drm, struct ssd13xx_device, drm);
}

static inline const struct ssd13xx_layout *ssd13xx_layout_of(struct ssd13xx_device *ssd)
{
	return &ssd->planner->shadow.layout;
}

/* When something that is due @ms after @since happens; never, if @ms is 0 */
static inline ktime_t ssd13xx_due(ktime_t since, u32 ms)
{
	return ms ? ktime_add_ms(since, ms) : KTIME_MAX;
}

/* ssd13xx_sync.c */
void ssd13xx_sync_init(struct ssd13xx_device *ssd);
void ssd13xx_sync_stop(struct ssd13xx_device *ssd);

/* These need the device's lock. */
void ssd13xx_sync(struct ssd13xx_device *ssd);
void ssd13xx_sync_frame(struct ssd13xx_device *ssd, unsigned int max_still_pixels);

/* ssd13xx_burnin.c. These need the device's lock. */
bool ssd13xx_burnin_asleep(struct ssd13xx_device *ssd, ktime_t now);
u8 ssd13xx_burnin_contrast(struct ssd13xx_device *ssd, ktime_t now);
void ssd13xx_burnin_advance(struct ssd13xx_device *ssd, ktime_t now);
const u8 *ssd13xx_burnin_picture(struct ssd13xx_device *ssd);
ktime_t ssd13xx_burnin_next(struct ssd13xx_device *ssd, ktime_t now);

#endif
