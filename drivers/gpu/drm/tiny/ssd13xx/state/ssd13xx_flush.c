// SPDX-License-Identifier: GPL-2.0
/* Putting settings and planned writes on the bus. The device's lock is held throughout. */

#include "image/ssd13xx_image.h"
#include "ssd13xx_device.h"
#include "ssd13xx_flush.h"

/* After a timeout, others get the bus for this many times as long, up to a limit. */
#define SSD13XX_STUCK_FACTOR	8
#define SSD13XX_STUCK_MAX_MS	10000

/*
 * With SDA or SCL held low, each transfer blocks the bus and our lock until the
 * adapter gives up. So the transfers that would follow at once are not even tried.
 */
static void ssd13xx_note_stuck_bus(struct ssd13xx_device *ssd, ktime_t began)
{
	ktime_t now = ktime_get(), lost = now - began;

	ssd->stuck_until = now + lost;
	ssd->bus_free_until = now + min(SSD13XX_STUCK_FACTOR * lost,
					ms_to_ktime(SSD13XX_STUCK_MAX_MS));
}

/* Send the queued commands, then @data. */
static int ssd13xx_send(struct ssd13xx_device *ssd, const u8 *data, size_t len)
{
	ktime_t began;
	int ret;

	lockdep_assert_held(&ssd->lock);

	if (!ssd->cmds.len && !len)
		return 0;

	began = ktime_get();
	if (began < ssd->stuck_until) {
		ssd->cmds.len = 0;
		return -ETIMEDOUT;
	}

	ret = ssd->bus->write(ssd->bus, &ssd->cmds, data, len);
	ssd->cmds.len = 0;
	if (ret)
		ssd->errors++;
	else
		ssd->bus_free_until = 0;

	if (ret == -ETIMEDOUT || ret == -EBUSY || ret == -EAGAIN)
		ssd13xx_note_stuck_bus(ssd, began);

	return ret;
}

/* Copy a box of the shadow to the draft, in the order in which it is sent. */
static void ssd13xx_gather(struct ssd13xx_shadow *s, struct ssd13xx_box box, bool transposed)
{
	unsigned int x, y, pitch = s->layout.pitch, cell = s->layout.cell;
	unsigned int bytes = (box.x2 - box.x1) * cell;
	u8 *out = s->draft;

	/* Only controllers with cells of one byte are written by columns. */
	for (y = box.y1; y < box.y2; y++, out += bytes) {
		if (!transposed)
			memcpy(out, s->ram + y * pitch + box.x1 * cell, bytes);
		else
			for (x = 0; x < bytes; x++)
				out[x] = s->ram[(box.x1 + x) * pitch + y];
	}
}

static int ssd13xx_send_route(struct ssd13xx_device *ssd, struct ssd13xx_route route)
{
	const struct ssd13xx_family *family = ssd->cfg.chip->family;
	const struct ssd13xx_layout *layout = ssd13xx_layout_of(ssd);
	struct ssd13xx_planner *p = ssd->planner;
	struct ssd13xx_move move;
	unsigned int i, len;
	int ret;

	for (i = 0; i < route.count; i++) {
		move = ssd13xx_addressing_move(layout, &p->addressing, &route, i);
		ssd13xx_gather(&p->shadow, route.boxes[i], route.mode == SSD13XX_VERTICAL);
		len = ssd13xx_box_area(route.boxes[i]) * layout->cell;
		if (family->reorder)
			family->reorder(p->shadow.draft, len);

		family->move(&ssd->cfg, &ssd->cmds, &move);
		if (layout->plain) {
			ret = ssd13xx_send(ssd, NULL, 0);
			if (ret)
				return ret;
		}

		ret = ssd13xx_send(ssd, p->shadow.draft, len);
		if (ret)
			return ret;
	}

	return 0;
}

/* Send something harmless, to see whether the controller answers. */
int ssd13xx_flush_resync(struct ssd13xx_device *ssd)
{
	ssd->cfg.chip->family->resync(&ssd->cfg, &ssd->cmds);

	return ssd13xx_send(ssd, NULL, 0);
}

/*
 * Write every setting, assuming nothing about the controller. Unless it is to
 * go @dark first, this changes nothing that can be seen on a sound panel.
 */
int ssd13xx_flush_setup(struct ssd13xx_device *ssd, bool dark)
{
	const struct ssd13xx_config *cfg = &ssd->cfg;
	const struct ssd13xx_family *family = cfg->chip->family;
	struct ssd13xx_planner *p = ssd->planner;

	family->resync(cfg, &ssd->cmds);
	if (dark)
		family->display(cfg, &ssd->cmds, false);
	family->setup(cfg, &ssd->cmds, dark);
	if (cfg->chip->setup)
		cfg->chip->setup(cfg, &ssd->cmds);
	family->contrast(cfg, &ssd->cmds, ssd->contrast);
	family->start_line(cfg, &ssd->cmds, p->shadow.start);

	p->addressing.mode = p->shadow.layout.has_windows ? SSD13XX_HORIZONTAL : SSD13XX_PAGED;
	p->addressing.known = false;

	return ssd13xx_send(ssd, NULL, 0);
}

/* Send lines @y1 up to @y2 of the shadow, whatever RAM should already hold. */
int ssd13xx_flush_lines(struct ssd13xx_device *ssd, unsigned int y1, unsigned int y2)
{
	if (y1 == y2)
		return 0;

	return ssd13xx_send_route(ssd, ssd13xx_plan_lines(ssd->planner, y1, y2));
}

/* Write every setting, and lines @y1 up to @y2 of RAM as it is to be with @picture. */
static int ssd13xx_rewrite(struct ssd13xx_device *ssd, const u8 *picture, u8 contrast, bool dark,
			   unsigned int y1, unsigned int y2)
{
	struct ssd13xx_shadow *s = &ssd->planner->shadow;
	int ret;

	ssd->contrast = contrast;
	ssd13xx_image_place(&s->layout, s->ram, picture, s->start);

	ret = ssd13xx_flush_setup(ssd, dark);
	if (ret)
		return ret;

	return ssd13xx_flush_lines(ssd, y1, y2);
}

int ssd13xx_flush_all(struct ssd13xx_device *ssd, const u8 *picture, u8 contrast, bool dark)
{
	return ssd13xx_rewrite(ssd, picture, contrast, dark, 0, ssd13xx_layout_of(ssd)->lines);
}

/* All that is needed before the panel lights. ssd13xx_flush_hidden() has to follow. */
int ssd13xx_flush_first(struct ssd13xx_device *ssd, const u8 *picture, u8 contrast)
{
	struct ssd13xx_layout *layout = ssd13xx_layout_of(ssd);

	ssd->cfg.plain = ssd->settings.plain_addressing;
	*layout = ssd13xx_config_layout(&ssd->cfg);
	ssd->planner->shadow.start = layout->home;

	return ssd13xx_rewrite(ssd, picture, contrast, true, ssd13xx_lines(layout, layout->home),
			       ssd13xx_lines(layout, layout->home + layout->height));
}

/* The lines of RAM above and below the glass, which scrolling will bring in */
int ssd13xx_flush_hidden(struct ssd13xx_device *ssd)
{
	const struct ssd13xx_layout *layout = ssd13xx_layout_of(ssd);
	int ret;

	ret = ssd13xx_flush_lines(ssd, 0, ssd13xx_lines(layout, layout->home));
	if (ret)
		return ret;

	return ssd13xx_flush_lines(ssd, ssd13xx_lines(layout, layout->home + layout->height),
				   layout->lines);
}

/* Send as little as makes the glass show @picture. */
int ssd13xx_flush_picture(struct ssd13xx_device *ssd, const u8 *picture)
{
	const struct ssd13xx_family *family = ssd->cfg.chip->family;
	struct ssd13xx_cost cost = ssd->bus->cost;
	struct ssd13xx_planner *p = ssd->planner;
	struct ssd13xx_route route;
	int ret;

	if (p->shadow.layout.plain)
		cost.inline_cmd = 0;

	route = ssd13xx_plan(p, &cost, picture, ssd->scroll_slack);
	if (p->start_order == SSD13XX_START_FIRST)
		family->start_line(&ssd->cfg, &ssd->cmds, p->shadow.start);

	ret = ssd13xx_send_route(ssd, route);
	if (ret)
		return ret;

	if (p->start_order == SSD13XX_START_LAST)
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
		family->resync(&ssd->cfg, &ssd->cmds);
	family->display(&ssd->cfg, &ssd->cmds, on);
	if (!on && family->park)
		family->park(&ssd->cfg, &ssd->cmds);

	return ssd13xx_send(ssd, NULL, 0);
}
