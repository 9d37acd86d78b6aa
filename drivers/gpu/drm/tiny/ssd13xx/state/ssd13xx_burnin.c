// SPDX-License-Identifier: GPL-2.0
/* Against burn-in: dim a still picture, switch it off, and keep it moving */

#include "image/ssd13xx_image.h"
#include "ssd13xx_device.h"

static ktime_t ssd13xx_dim_due(struct ssd13xx_device *ssd)
{
	return ssd13xx_due(ssd->burnin.changed_at, ssd->settings.idle_dim_ms);
}

static ktime_t ssd13xx_off_due(struct ssd13xx_device *ssd)
{
	return ssd13xx_due(ssd->burnin.changed_at, ssd->settings.idle_off_ms);
}

static ktime_t ssd13xx_orbit_due(struct ssd13xx_device *ssd)
{
	return ssd13xx_due(ssd->burnin.moved_at,
			   ssd->settings.orbit_pixels ? ssd->settings.orbit_interval_ms : 0);
}

bool ssd13xx_burnin_asleep(struct ssd13xx_device *ssd, ktime_t now)
{
	return now >= ssd13xx_off_due(ssd);
}

u8 ssd13xx_burnin_contrast(struct ssd13xx_device *ssd, ktime_t now)
{
	u32 level = ssd->brightness;

	if (now >= ssd13xx_dim_due(ssd))
		level = min(level, ssd->settings.idle_brightness);

	return max_t(u32, level, ssd->cfg.chip->min_contrast);
}

/* Take the orbit's next step if it is due. It starts afresh whenever the panel comes up. */
void ssd13xx_burnin_advance(struct ssd13xx_device *ssd, ktime_t now)
{
	struct ssd13xx_burnin *burnin = &ssd->burnin;

	if (!ssd->power.up || !ssd->settings.orbit_pixels) {
		burnin->moved_at = now;
		burnin->step = 0;
	} else if (now >= ssd13xx_orbit_due(ssd)) {
		/* Late timers do not add up, and after an outage there is no rush. */
		burnin->moved_at = max(ssd13xx_orbit_due(ssd),
				       ktime_sub_ms(now, ssd->settings.orbit_interval_ms / 4));
		burnin->step++;
		ssd->picture_changed = true;
	}
}

/* 0, 1 ... @reach ... -@reach ... -1, and round again */
static int ssd13xx_swing(unsigned int step, int reach)
{
	return abs((int)((step + 3 * reach) % (4 * reach)) - 2 * reach) - reach;
}

/* The picture as the glass is to show it */
const u8 *ssd13xx_burnin_picture(struct ssd13xx_device *ssd)
{
	const struct ssd13xx_layout *layout = ssd13xx_layout_of(ssd);
	struct ssd13xx_burnin *burnin = &ssd->burnin;
	int reach = ssd->settings.orbit_pixels;
	unsigned int laps;

	if (reach && !burnin->shifted)
		burnin->shifted = ssd13xx_image_alloc(ssd13xx_picture_size(layout));
	if (!reach || !burnin->shifted)
		return ssd->picture;

	/* Each step is one pixel: a whole swing sideways, then one up or down. */
	laps = burnin->step / (4 * reach + 1);
	ssd13xx_image_shift(layout, burnin->shifted, ssd->picture,
			    ssd13xx_swing(burnin->step - laps, reach), ssd13xx_swing(laps, reach));

	return burnin->shifted;
}

/* When any of the above next gives another answer than at @now */
ktime_t ssd13xx_burnin_next(struct ssd13xx_device *ssd, ktime_t now)
{
	ktime_t next = min(ssd13xx_off_due(ssd), ssd13xx_orbit_due(ssd));

	return now < ssd13xx_dim_due(ssd) ? min(next, ssd13xx_dim_due(ssd)) : next;
}
