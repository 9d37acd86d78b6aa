// SPDX-License-Identifier: GPL-2.0
/* Putting settings and planned writes on the bus. The device's lock is held throughout. */

#include <linux/delay.h>

#include "ssd13xx_device.h"
#include "ssd13xx_flush.h"

/* After a timeout, others get the bus for this many times as long, up to a limit. */
#define SSD13XX_STUCK_FACTOR	8
#define SSD13XX_STUCK_MAX_MS	10000

/* An adapter that gives up sooner than this holds nobody up. */
#define SSD13XX_STUCK_MIN_MS	20

/*
 * With SDA or SCL held low, each transfer blocks the bus and our lock until the
 * adapter gives up. So the transfers that would follow at once are not even tried.
 */
static void ssd13xx_note_stuck_bus(struct ssd13xx_device *ssd, unsigned long began)
{
	ktime_t now = ktime_get(), lost = ms_to_ktime(jiffies_to_msecs(jiffies - began));

	if (lost < ms_to_ktime(SSD13XX_STUCK_MIN_MS))
		return;

	ssd->no_transfer_before = now + lost;
	ssd->no_retry_before = now + min(SSD13XX_STUCK_FACTOR * lost,
					 ms_to_ktime(SSD13XX_STUCK_MAX_MS));
}

/*
 * EAGAIN is lost arbitration, though some adapters also give it after waiting for a
 * stuck bus. Only a short transfer's time shows such a wait, and each retry has one.
 */
static bool ssd13xx_may_be_stuck(int err, bool is_short)
{
	return err == -ETIMEDOUT || err == -EBUSY || (err == -EAGAIN && is_short);
}

static bool ssd13xx_bus_is_barred(struct ssd13xx_device *ssd)
{
	return ssd->no_retry_before && ktime_get() < ssd->no_transfer_before;
}

/* Send the queued commands, then @data. */
static int ssd13xx_send(struct ssd13xx_device *ssd, const u8 *data, size_t len)
{
	int ret;

	lockdep_assert_held(&ssd->lock);

	if (!ssd->cmds.len && !len)
		return 0;

	if (ssd13xx_bus_is_barred(ssd)) {
		ssd->cmds.len = 0;
		return -ETIMEDOUT;
	}

	ret = ssd->bus->write(ssd->bus, &ssd->cmds, data, len);
	ssd->cmds.len = 0;
	if (ret)
		ssd->errors++;
	else
		ssd->no_retry_before = 0;

	if (ssd13xx_may_be_stuck(ret, !len))
		ssd13xx_note_stuck_bus(ssd, ssd->bus->tried_at);

	return ret;
}

/* Noise can spoil a read, so two must agree. Returns an enum ssd13xx_display, or an error. */
static int ssd13xx_read_status(struct ssd13xx_device *ssd)
{
	u8 off = ssd->cfg.chip->status_off;
	int first, second;

	first = ssd->bus->read_status(ssd->bus);
	if (first < 0)
		return first;

	second = ssd->bus->read_status(ssd->bus);
	if (second < 0)
		return second;

	if ((first ^ second) & off)
		return SSD13XX_DISPLAY_UNKNOWN;

	return first & off ? SSD13XX_DISPLAY_OFF : SSD13XX_DISPLAY_ON;
}

/*
 * Some modules cannot be read, or always give the same byte. So the status counts only
 * once it has been right with the display off, and then on. A failure here is no fault.
 */
void ssd13xx_try_status(struct ssd13xx_device *ssd, enum ssd13xx_display display)
{
	if (!ssd->cfg.chip->status_off || !ssd->bus->read_status)
		return;

	if (display == SSD13XX_DISPLAY_OFF && !ssd->status_said_off)
		ssd->status_said_off = ssd13xx_read_status(ssd) == display;
	if (display == SSD13XX_DISPLAY_ON && ssd->status_said_off && !ssd->status_works)
		ssd->status_works = ssd13xx_read_status(ssd) == display;
}

/* If the bus is at fault, the write that follows will say so. */
enum ssd13xx_display ssd13xx_read_display(struct ssd13xx_device *ssd)
{
	unsigned long began = jiffies;
	int ret;

	if (!ssd->status_works || ssd13xx_bus_is_barred(ssd))
		return SSD13XX_DISPLAY_UNKNOWN;

	ret = ssd13xx_read_status(ssd);
	if (ret == -ETIMEDOUT || ret == -EBUSY)
		ssd13xx_note_stuck_bus(ssd, began);
	if (ret < 0)
		return SSD13XX_DISPLAY_UNKNOWN;

	return ret;
}

static int ssd13xx_send_route(struct ssd13xx_device *ssd, struct ssd13xx_route route)
{
	const struct ssd13xx_family *family = ssd->cfg.chip->family;
	struct ssd13xx_write write;
	unsigned int i;
	int ret;

	for (i = 0; i < route.count; i++) {
		write = ssd13xx_plan_write(ssd->planner, &route, i);
		if (family->reorder)
			family->reorder(write.data, write.len);

		family->move(&ssd->cfg, &ssd->cmds, &write.move);
		if (ssd->cfg.plain) {
			ret = ssd13xx_send(ssd, NULL, 0);
			if (ret)
				return ret;
		}

		ret = ssd13xx_send(ssd, write.data, write.len);
		if (ret)
			return ret;
	}

	return 0;
}

/* Send something harmless, to see whether the controller answers. */
int ssd13xx_flush_ping(struct ssd13xx_device *ssd)
{
	ssd->cfg.chip->family->end_cut_command(&ssd->cfg, &ssd->cmds);

	return ssd13xx_send(ssd, NULL, 0);
}

/* Write the settings in @scope, assuming nothing about the controller. */
int ssd13xx_flush_setup(struct ssd13xx_device *ssd, enum ssd13xx_scope scope)
{
	const struct ssd13xx_config *cfg = &ssd->cfg;
	const struct ssd13xx_family *family = cfg->chip->family;
	int ret;

	family->end_cut_command(cfg, &ssd->cmds);
	if (scope == SSD13XX_DARK)
		family->display(cfg, &ssd->cmds, false);
	family->setup(cfg, &ssd->cmds, scope);
	if (cfg->chip->setup)
		cfg->chip->setup(cfg, &ssd->cmds);
	family->contrast(cfg, &ssd->cmds, ssd->contrast);
	family->start_line(cfg, &ssd->cmds, ssd->planner->shadow.start);
	ssd13xx_planner_forget_pointer(ssd->planner);

	ret = ssd13xx_send(ssd, NULL, 0);
	if (ret || scope != SSD13XX_DARK)
		return ret;

	ssd13xx_try_status(ssd, SSD13XX_DISPLAY_OFF);
	if (cfg->chip->waits.ram)
		fsleep(cfg->chip->waits.ram * USEC_PER_MSEC);

	return 0;
}

/* Send lines @y1 up to @y2 of the shadow, whatever RAM should already hold. */
int ssd13xx_flush_lines(struct ssd13xx_device *ssd, unsigned int y1, unsigned int y2)
{
	if (y1 == y2)
		return 0;

	return ssd13xx_send_route(ssd, ssd13xx_plan_lines(ssd->planner, y1, y2));
}

/* Write the settings, and lines @y1 up to @y2 of RAM as it is to be with @picture. */
static int ssd13xx_write_state(struct ssd13xx_device *ssd, const u8 *picture, u8 contrast,
			       enum ssd13xx_scope scope, unsigned int y1, unsigned int y2)
{
	int ret;

	ssd->contrast = contrast;
	ssd13xx_planner_set_picture(ssd->planner, picture);

	ret = ssd13xx_flush_setup(ssd, scope);
	if (ret)
		return ret;

	return ssd13xx_flush_lines(ssd, y1, y2);
}

int ssd13xx_flush_all(struct ssd13xx_device *ssd, const u8 *picture, u8 contrast,
		      enum ssd13xx_scope scope)
{
	return ssd13xx_write_state(ssd, picture, contrast, scope, 0, ssd13xx_layout_of(ssd)->lines);
}

/* All that is needed before the panel lights. ssd13xx_flush_hidden() has to follow. */
int ssd13xx_flush_first(struct ssd13xx_device *ssd, const u8 *picture, u8 contrast)
{
	struct ssd13xx_layout layout;

	ssd->cfg.plain = ssd->settings.plain_addressing;
	layout = ssd13xx_config_layout(&ssd->cfg);
	ssd13xx_planner_restart(ssd->planner, &layout);

	return ssd13xx_write_state(ssd, picture, contrast, SSD13XX_DARK,
				   layout.home_y1, layout.home_y2);
}

/* The lines of RAM above and below the glass, which scrolling will bring in */
int ssd13xx_flush_hidden(struct ssd13xx_device *ssd)
{
	const struct ssd13xx_layout *layout = ssd13xx_layout_of(ssd);
	int ret;

	ret = ssd13xx_flush_lines(ssd, 0, layout->home_y1);
	if (ret)
		return ret;

	return ssd13xx_flush_lines(ssd, layout->home_y2, layout->lines);
}

/* Send as little as makes the glass show @picture. */
int ssd13xx_flush_picture(struct ssd13xx_device *ssd, const u8 *picture,
			  unsigned int max_still_pixels)
{
	const struct ssd13xx_family *family = ssd->cfg.chip->family;
	struct ssd13xx_cost cost = ssd->bus->cost;
	struct ssd13xx_planner *p = ssd->planner;
	struct ssd13xx_route route;
	int ret;

	if (ssd->cfg.plain)
		cost.inline_cmd = 0;

	route = ssd13xx_plan(p, &cost, picture, max_still_pixels);
	if (route.start_order == SSD13XX_START_FIRST)
		family->start_line(&ssd->cfg, &ssd->cmds, p->shadow.start);

	ret = ssd13xx_send_route(ssd, route);
	if (ret)
		return ret;

	if (route.start_order == SSD13XX_START_LAST)
		family->start_line(&ssd->cfg, &ssd->cmds, p->shadow.start);

	return ssd13xx_send(ssd, NULL, 0);
}

int ssd13xx_flush_contrast(struct ssd13xx_device *ssd, u8 contrast)
{
	if (contrast != ssd->contrast)
		ssd->cfg.chip->family->contrast(&ssd->cfg, &ssd->cmds, contrast);
	ssd->contrast = contrast;

	return ssd13xx_send(ssd, NULL, 0);
}

int ssd13xx_flush_display(struct ssd13xx_device *ssd, bool on)
{
	const struct ssd13xx_family *family = ssd->cfg.chip->family;

	/* Going dark must work from any state, as it also follows a failure. */
	if (!on)
		family->end_cut_command(&ssd->cfg, &ssd->cmds);
	family->display(&ssd->cfg, &ssd->cmds, on);
	if (!on)
		family->leave_as_reset(&ssd->cfg, &ssd->cmds);

	return ssd13xx_send(ssd, NULL, 0);
}
