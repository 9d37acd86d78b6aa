/* SPDX-License-Identifier: GPL-2.0 */
/* One panel, and the stages that work on it */

#ifndef SSD13XX_H
#define SSD13XX_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "ssd13xx_bus.h"
#include "ssd13xx_compat.h"
#include "ssd13xx_line.h"

/* In the order in which they come up */
enum ssd13xx_rail_id {
	SSD13XX_LOGIC,
	SSD13XX_VBAT,
	SSD13XX_VCC,
	SSD13XX_RAILS
};

/**
 * struct ssd13xx_rail - A supply
 * @regulator: NULL if the node names none
 * @notifier: Sets @rose_at
 * @rose_at: When it last came up
 * @enabled: This panel holds it on
 */
struct ssd13xx_rail {
	struct regulator *regulator;
	struct notifier_block notifier;
	ktime_t rose_at;
	bool enabled;
};

/**
 * struct ssd13xx_power - A panel's supplies and pins, each of which may be NULL
 * @rails: The supplies
 * @reset: Asserted whenever the panel, and any that shares it, is down
 * @pwm: Runs while the panel is up
 * @up: The whole power-up has succeeded
 * @maybe_lit: It may have missed the command to go dark, and nothing else could
 *	       make it
 * @known: @maybe_lit can be trusted, as the boot loader's state has been replaced
 * @plugged_at: When supplies that the node does not name may last have come up
 * @released_at: When reset ended
 * @dark_at: When the panel voltage last went
 * @failed_supply: The supply that failed last, or NULL if the bus did
 */
struct ssd13xx_power {
	struct ssd13xx_rail rails[SSD13XX_RAILS];
	struct ssd13xx_line *reset;
	struct pwm_device *pwm;
	bool up, maybe_lit, known;
	ktime_t plugged_at, released_at, dark_at;
	const char *failed_supply;
};

/* What users can change at run time; see ssd13xx_settings.c */
struct ssd13xx_settings {
	u32 max_transfer_bytes;
	u32 refresh_interval_ms;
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

struct ssd13xx_device {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	u64 flip_vblank;	/* of the last flip event; under the event lock */

	struct ssd13xx_config cfg;
	struct hrtimer timer;
	struct work_struct work;

	/* Covers all below, and every use of the bus and the pins */
	struct mutex lock;

	/* What is wanted. Change it, then call ssd13xx_sync(). */
	struct ssd13xx_settings settings;
	struct ssd13xx_burnin burnin;
	u8 *picture;
	bool picture_changed, picture_stale;
	bool enabled, backlight_off, stopped;
	u8 brightness;
	unsigned int scroll_slack;

	/* What the controller has */
	struct ssd13xx_power power;
	struct ssd13xx_planner *planner;
	u8 contrast;

	/* Recovery */
	unsigned int failures;
	unsigned int refresh_line;
	ktime_t retry_at, refreshed_at, timer_for;
	ktime_t stuck_until, bus_free_until;
	struct ratelimit_state log_limit;

	struct ssd13xx_bus *bus;
	struct ssd13xx_cmds cmds;
	u64 frames, errors;
};

static inline struct ssd13xx_device *to_ssd13xx(struct drm_device *drm)
{
	return container_of(drm, struct ssd13xx_device, drm);
}

/* When something that is due @ms after @since happens; never, if @ms is 0 */
static inline ktime_t ssd13xx_due(ktime_t since, u32 ms)
{
	return ms ? ktime_add_ms(since, ms) : KTIME_MAX;
}

int ssd13xx_backlight_init(struct ssd13xx_device *ssd);
int ssd13xx_settings_init(struct ssd13xx_device *ssd);
extern const struct attribute_group ssd13xx_status_group;

int ssd13xx_vblank_init(struct ssd13xx_device *ssd);
void ssd13xx_vblank_finish_flip(struct ssd13xx_device *ssd, struct drm_atomic_commit *state);
void ssd13xx_vblank_wait(struct drm_crtc *crtc);
int ssd13xx_kms_init(struct ssd13xx_device *ssd);
int ssd13xx_plane_init(struct ssd13xx_device *ssd);
struct drm_framebuffer *ssd13xx_plane_get_fb(struct ssd13xx_device *ssd);
void ssd13xx_plane_redraw(struct ssd13xx_device *ssd);

void ssd13xx_sync_init(struct ssd13xx_device *ssd);
void ssd13xx_set_scroll_slack(struct ssd13xx_device *ssd, unsigned int pixels);
void ssd13xx_sync_stop(struct ssd13xx_device *ssd);

int ssd13xx_power_init(struct ssd13xx_device *ssd);

/* All of the following need the lock. */

void ssd13xx_sync(struct ssd13xx_device *ssd);

bool ssd13xx_burnin_asleep(struct ssd13xx_device *ssd, ktime_t now);
u8 ssd13xx_burnin_contrast(struct ssd13xx_device *ssd, ktime_t now);
void ssd13xx_burnin_advance(struct ssd13xx_device *ssd, ktime_t now);
const u8 *ssd13xx_burnin_picture(struct ssd13xx_device *ssd);
ktime_t ssd13xx_burnin_next(struct ssd13xx_device *ssd, ktime_t now);

int ssd13xx_power_up(struct ssd13xx_device *ssd, const u8 *picture, u8 contrast, bool was_absent);
void ssd13xx_power_take_over(struct ssd13xx_device *ssd);
void ssd13xx_power_resume(struct ssd13xx_device *ssd);
int ssd13xx_power_down(struct ssd13xx_device *ssd);
void ssd13xx_power_discharge(struct ssd13xx_device *ssd);
void ssd13xx_power_fini(struct ssd13xx_device *ssd);
int ssd13xx_power_revive(struct ssd13xx_device *ssd);

int ssd13xx_flush_resync(struct ssd13xx_device *ssd);
int ssd13xx_flush_setup(struct ssd13xx_device *ssd, bool dark);
int ssd13xx_flush_lines(struct ssd13xx_device *ssd, unsigned int y1, unsigned int y2);
int ssd13xx_flush_first(struct ssd13xx_device *ssd, const u8 *picture, u8 contrast);
int ssd13xx_flush_hidden(struct ssd13xx_device *ssd);
int ssd13xx_flush_all(struct ssd13xx_device *ssd, const u8 *picture, u8 contrast, bool dark);
int ssd13xx_flush_picture(struct ssd13xx_device *ssd, const u8 *picture);
int ssd13xx_flush_contrast(struct ssd13xx_device *ssd, u8 contrast);
int ssd13xx_flush_display(struct ssd13xx_device *ssd, bool on);

#endif
