// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: The panel's state
 *
 * KMS, the backlight and sysfs only record what is wanted and call ssd13xx_sync(),
 * which never fails. It compares that with the state that the panel is in:
 *
 * =========  ==========================  ===========================================
 * State      Known by                    When light is wanted
 * =========  ==========================  ===========================================
 * down       !power.up                   power up, with the first picture in place
 * up         power.up, no failures       send what changed; now and then, refresh
 * failing    1 or 2 failures in a row    send every setting and all RAM
 * gone       3 or more                   the same, but reset it first and in the dark
 * =========  ==========================  ===========================================
 *
 * When no light is wanted, a panel that is up goes down at once. After a failure
 * nothing is assumed about the controller, since a cut transfer can leave it in the
 * middle of a command. The next attempt comes from a timer, at doubling intervals;
 * frames meanwhile only replace the wanted picture. Any success ends the failures.
 *
 * Errors that the bus cannot report are mended by the refresh, which rewrites
 * everything in slices, so that frames can pass in between.
 *
 * Some chips blink at a few of those commands, display on among them. The refresh
 * leaves them out, unless the chip's status says that it is off or the user asks.
 */

#include <linux/device.h>

#include "ssd13xx_device.h"
#include "ssd13xx_flush.h"

/* The delay doubles up to what lets an SSD1327 at 100 kHz, the slowest, be back in 2 s. */
#define SSD13XX_RETRY_MS	25U
#define SSD13XX_RETRY_MAX_MS	600U

/* More failures in a row than a glitch explains; only now is a blink worth it. */
#define SSD13XX_FAILURES_GONE	3

/* A client's frame waits for one slice of a refresh, or for a few on a fast bus. */
#define SSD13XX_REFRESH_BYTES	255
#define SSD13XX_REFRESH_US	2000
#define SSD13XX_YIELD_US	1000

static bool ssd13xx_wants_light(struct ssd13xx_device *ssd, ktime_t now)
{
	return ssd->enabled && !ssd->backlight_off && !ssd13xx_burnin_asleep(ssd, now);
}

/* @unsure is for a chip that may blink, and does not say whether it is on. */
static enum ssd13xx_scope ssd13xx_scope_needed(struct ssd13xx_device *ssd,
					       enum ssd13xx_scope unsure)
{
	enum ssd13xx_display display;

	if (!(ssd->cfg.chip->has & SSD13XX_HAS_BLINK))
		return SSD13XX_LIT;

	display = ssd13xx_read_display(ssd);
	if (display == SSD13XX_DISPLAY_OFF)
		return SSD13XX_DARK;
	if (ssd->settings.refresh_full)
		return SSD13XX_LIT;

	return display == SSD13XX_DISPLAY_ON ? SSD13XX_STEADY : unsure;
}

/* The last step of a refresh or a retry */
static int ssd13xx_relight(struct ssd13xx_device *ssd)
{
	int ret;

	if (ssd->scope == SSD13XX_STEADY)
		return 0;

	ret = ssd13xx_flush_display(ssd, true);
	if (!ret)
		ssd->scope = SSD13XX_STEADY;

	return ret;
}

/* Send everything again to a panel that is up. */
static int ssd13xx_resend_all(struct ssd13xx_device *ssd, const u8 *picture, u8 contrast, bool gone)
{
	enum ssd13xx_scope needed = gone ? SSD13XX_DARK : ssd13xx_scope_needed(ssd, SSD13XX_LIT);
	int ret;

	/* The failure may have cut a set-up, whose commands must then all be sent again. */
	ssd->scope = max(ssd->scope, needed);
	if (ssd->scope == SSD13XX_DARK) {
		ret = ssd13xx_power_reset_and_wait(ssd);
		if (ret)
			return ret;
	}

	ret = ssd13xx_flush_all(ssd, picture, contrast, ssd->scope);
	if (ret)
		return ret;

	return ssd13xx_relight(ssd);
}

static int ssd13xx_power_up_or_resend(struct ssd13xx_device *ssd, u8 contrast)
{
	const u8 *picture = ssd13xx_burnin_picture(ssd);
	bool gone = ssd->failures >= SSD13XX_FAILURES_GONE;
	int ret;

	if (ssd->power.up) {
		ret = ssd13xx_resend_all(ssd, picture, contrast, gone);
	} else {
		ssd->scope = SSD13XX_STEADY;
		ret = ssd13xx_power_up(ssd, picture, contrast, gone);
	}

	if (!ret)
		ssd13xx_try_status(ssd, SSD13XX_DISPLAY_ON);

	ssd->refresh_line = 0;
	ssd->refreshed_at = ktime_get();

	return ret;
}

static int ssd13xx_update(struct ssd13xx_device *ssd, ktime_t now, unsigned int max_still_pixels)
{
	u8 contrast = ssd13xx_burnin_contrast(ssd, now);
	bool changed;
	int ret;

	/* The start line and a clone's misread settings are best put right in the dark. */
	if (ssd->power.up && ssd->cfg.plain != ssd->settings.plain_addressing)
		ssd13xx_power_down(ssd);

	ssd13xx_burnin_advance(ssd, now);
	changed = ssd->picture_changed;
	ssd->picture_changed = false;

	if (!ssd->power.up || ssd->failures)
		return ssd13xx_power_up_or_resend(ssd, contrast);

	if (changed) {
		ret = ssd13xx_flush_picture(ssd, ssd13xx_burnin_picture(ssd), max_still_pixels);
		if (ret)
			return ret;
	}

	return ssd13xx_flush_contrast(ssd, contrast);
}

static ktime_t ssd13xx_refresh_due(struct ssd13xx_device *ssd)
{
	if (ssd->refresh_line)
		return 0;

	return ssd13xx_due(ssd->refreshed_at, ssd->settings.refresh_interval_ms);
}

/* Settings first, then RAM, then display on, so that a chip that was reset shows no snow */
static int ssd13xx_refresh_slice(struct ssd13xx_device *ssd)
{
	const struct ssd13xx_layout *layout = ssd13xx_layout_of(ssd);
	unsigned int lines = max(SSD13XX_REFRESH_BYTES / (layout->cols * layout->cell), 1U);
	unsigned int y1 = ssd->refresh_line;
	unsigned int y2 = min(y1 + lines, layout->lines);
	int ret;

	if (!y1) {
		ssd->scope = ssd13xx_scope_needed(ssd, SSD13XX_STEADY);
		ret = ssd13xx_flush_setup(ssd, ssd->scope);
		if (ret)
			return ret;
	}

	ret = ssd13xx_flush_lines(ssd, y1, y2);
	ssd->refresh_line = y2 % layout->lines;
	if (ret || ssd->refresh_line)
		return ret;

	ssd->refreshed_at = ktime_get();

	return ssd13xx_relight(ssd);
}

static int ssd13xx_refresh(struct ssd13xx_device *ssd)
{
	ktime_t end = ktime_add_us(ktime_get(), SSD13XX_REFRESH_US);
	int ret;

	do {
		ret = ssd13xx_refresh_slice(ssd);
	} while (!ret && ssd->refresh_line && ktime_get() < end);

	return ret;
}

static void ssd13xx_log_failure(struct ssd13xx_device *ssd, int err)
{
	struct device *dev = ssd->drm.dev;

	if (ssd->power.failed_supply)
		dev_err(dev, "cannot switch on the %s (%pe); will keep trying\n",
			ssd->power.failed_supply, ERR_PTR(err));
	else if (err == -ETIMEDOUT || err == -EBUSY)
		dev_err(dev, "the bus is stuck (%pe): check for a line that is held low; will keep trying\n",
			ERR_PTR(err));
	else if (err == -EAGAIN)
		dev_err(dev, "lost the bus (%pe): check for noise, another master or a line that is held low; will keep trying\n",
			ERR_PTR(err));
	else if (ssd->bus->ignores_nak && (err == -ENXIO || err == -EREMOTEIO))
		dev_err(dev, "panel does not answer (%pe), and this adapter does not ignore that: move the panel to i2c-gpio; will keep trying\n",
			ERR_PTR(err));
	else
		dev_err(dev, "panel does not answer (%pe): check its address, wiring and reset polarity; will keep trying\n",
			ERR_PTR(err));
}

static void ssd13xx_note_failure(struct ssd13xx_device *ssd, ktime_t began, int err)
{
	unsigned int delay = SSD13XX_RETRY_MS << min(ssd->failures, 8U);

	ssd->retry_at = max(ktime_add_ms(began, min(delay, SSD13XX_RETRY_MAX_MS)),
			    ssd->no_retry_before);

	/* One line for each outage, however long */
	if (!ssd->failures++ && __ratelimit(&ssd->log_limit))
		ssd13xx_log_failure(ssd, err);
}

/* An hrtimer, because a delayed work item fires late by up to an eighth of its delay */
static void ssd13xx_schedule(struct ssd13xx_device *ssd, ktime_t since)
{
	ktime_t next = KTIME_MAX;

	if (ssd->failures)
		next = ssd->retry_at;
	else if (ssd->power.up)
		next = min(ssd13xx_refresh_due(ssd), ssd13xx_burnin_next(ssd, since));

	/* Frames come here too, and must not keep putting off what is overdue. */
	if (next == ssd->timer_for && hrtimer_is_queued(&ssd->timer))
		return;

	/* The moment's delay lets a waiting frame take the lock. */
	ssd->timer_for = next;
	hrtimer_start(&ssd->timer, max(next, ktime_add_us(ktime_get(), SSD13XX_YIELD_US)),
		      HRTIMER_MODE_ABS);
}

static void ssd13xx_run(struct ssd13xx_device *ssd, bool may_refresh,
			unsigned int max_still_pixels)
{
	ktime_t now = ktime_get();
	bool light = ssd13xx_wants_light(ssd, now);
	int ret;

	lockdep_assert_held(&ssd->lock);

	if (ssd->stopped)
		return;

	/* Clients do not hurry the retries, but a panel that is up goes down at once. */
	if (ssd->failures && now < ssd->retry_at && (light || !ssd->power.up)) {
		ssd13xx_schedule(ssd, now);
		return;
	}

	ssd->power.failed_supply = NULL;
	if (!light) {
		ret = ssd13xx_power_down(ssd);
	} else {
		ret = ssd13xx_update(ssd, now, max_still_pixels);
		if (!ret && may_refresh && now >= ssd13xx_refresh_due(ssd))
			ret = ssd13xx_refresh(ssd);
	}

	/* The reset line can darken a panel on a stuck bus, but that has not freed the bus. */
	if (!ret && now < ssd->no_retry_before)
		ret = -ETIMEDOUT;

	if (ret) {
		ssd13xx_note_failure(ssd, now, ret);
	} else {
		if (ssd->failures >= SSD13XX_FAILURES_GONE && ssd->power.up)
			dev_info(ssd->drm.dev, "panel is back\n");
		ssd->failures = 0;
	}

	ssd13xx_schedule(ssd, now);
}

void ssd13xx_sync(struct ssd13xx_device *ssd)
{
	ssd13xx_run(ssd, false, 0);
}

/* The same, for a new frame; see ssd13xx_plan() for @max_still_pixels. */
void ssd13xx_sync_frame(struct ssd13xx_device *ssd, unsigned int max_still_pixels)
{
	ssd13xx_run(ssd, false, max_still_pixels);
}

static void ssd13xx_sync_work(struct work_struct *work)
{
	struct ssd13xx_device *ssd = container_of(work, struct ssd13xx_device, work);

	guard(mutex)(&ssd->lock);

	/*
	 * A frame that had the lock first has set the timer again. Firing during this slice
	 * of a refresh, that would start the next with no pause for a frame, and so on.
	 */
	hrtimer_try_to_cancel(&ssd->timer);
	ssd13xx_run(ssd, true, 0);
}

static enum hrtimer_restart ssd13xx_sync_timer(struct hrtimer *timer)
{
	struct ssd13xx_device *ssd = container_of(timer, struct ssd13xx_device, timer);

	queue_work(system_freezable_wq, &ssd->work);

	return HRTIMER_NORESTART;
}

void ssd13xx_sync_init(struct ssd13xx_device *ssd)
{
	hrtimer_setup(&ssd->timer, ssd13xx_sync_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&ssd->work, ssd13xx_sync_work);
	ratelimit_default_init(&ssd->log_limit);
}

/*
 * Switch off for good. Nothing touches the bus, the pins or the supplies after
 * this, so it also stands in for drm_dev_enter().
 */
void ssd13xx_sync_stop(struct ssd13xx_device *ssd)
{
	scoped_guard(mutex, &ssd->lock) {
		if (!ssd->stopped)
			ssd13xx_power_fini(ssd);
		ssd->stopped = true;
	}

	hrtimer_cancel(&ssd->timer);
	cancel_work_sync(&ssd->work);
}
