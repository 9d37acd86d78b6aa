// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: A steady picture
 *
 * Moving the start line moves every row at once. A title bar would jump with the
 * list below it, and be seen there until it was redrawn. So the start line moves
 * only if every row that stays on the glass is already right in RAM.
 *
 * That leaves the rows that enter. If RAM has none to spare, they are the rows that
 * leave at the other edge, and for a moment one edge shows the other's pixels. Two
 * things keep that away from what stands still:
 *
 * - If the entering edge is a margin that does not change, RAM is written first and
 *   the start line moves afterwards.
 * - A small mark near an edge can pass for part of the scroll, whenever the text
 *   beside it happens to look the same. So when a mark stops a scroll, one of its
 *   pixels is remembered, and not disturbed until the client changes it.
 *
 * Below, rows are counted from the edge at which they leave.
 */

#include "ssd13xx_plan.h"

/* From the shadow at the planner's start line to the spare image at @start */
struct ssd13xx_scroll {
	struct ssd13xx_planner *p;
	unsigned int start, rows;
	bool up;
};

static unsigned int ssd13xx_glass_row(const struct ssd13xx_scroll *s, unsigned int i)
{
	return s->up ? i : s->p->layout.height - 1 - i;
}

static unsigned int ssd13xx_old_row(const struct ssd13xx_scroll *s, unsigned int i)
{
	return (s->p->start + ssd13xx_glass_row(s, i)) % ssd13xx_ram_rows(&s->p->layout);
}

static unsigned int ssd13xx_new_row(const struct ssd13xx_scroll *s, unsigned int i)
{
	return (s->start + ssd13xx_glass_row(s, i)) % ssd13xx_ram_rows(&s->p->layout);
}

static unsigned int ssd13xx_old_pixel(const struct ssd13xx_scroll *s, unsigned int x,
				      unsigned int i)
{
	return ssd13xx_image_pixel(&s->p->layout, s->p->shadow, x, ssd13xx_old_row(s, i));
}

static unsigned int ssd13xx_new_pixel(const struct ssd13xx_scroll *s, unsigned int x,
				      unsigned int i)
{
	return ssd13xx_image_pixel(&s->p->layout, s->p->spare, x, ssd13xx_new_row(s, i));
}

static bool ssd13xx_stands(const struct ssd13xx_scroll *s, unsigned int x, unsigned int i)
{
	return ssd13xx_old_pixel(s, x, i) == ssd13xx_new_pixel(s, x, i);
}

/* Whether the RAM behind row @i of the new picture has to be written */
static bool ssd13xx_needs_writing(const struct ssd13xx_scroll *s, unsigned int i)
{
	const struct ssd13xx_planner *p = s->p;
	unsigned int row = ssd13xx_new_row(s, i);

	return ssd13xx_diff_has_line(&p->diff, row >> ssd13xx_line_shift(&p->layout)) &&
	       !ssd13xx_image_rows_equal(&p->layout, p->shadow, row, p->spare, row);
}

/* Whether fewer than @limit lit pixels stand still, from row @i on */
static bool ssd13xx_few_stand(const struct ssd13xx_scroll *s, unsigned int i, unsigned int limit)
{
	unsigned int x, count = 0;

	for (; i < s->p->layout.height && count < limit; i++)
		for (x = 0; x < s->p->layout.width; x++)
			count += ssd13xx_old_pixel(s, x, i) && ssd13xx_stands(s, x, i);

	return count < limit;
}

static bool ssd13xx_rows_stand(const struct ssd13xx_scroll *s, unsigned int i)
{
	const struct ssd13xx_planner *p = s->p;

	for (; i < p->layout.height; i++)
		if (!ssd13xx_image_rows_equal(&p->layout, p->shadow, ssd13xx_old_row(s, i),
					      p->spare, ssd13xx_new_row(s, i)))
			return false;

	return true;
}

/* Look in row @edge for a pixel that stands still, where row @i fails to scroll. */
static void ssd13xx_find_mark(const struct ssd13xx_scroll *s, unsigned int edge, unsigned int i)
{
	struct ssd13xx_mark *mark = &s->p->mark;
	unsigned int x;

	if (mark->found || !ssd13xx_needs_writing(s, i))
		return;

	for (x = 0; x < s->p->layout.width; x++) {
		if (ssd13xx_stands(s, x, edge) &&
		    ssd13xx_old_pixel(s, x, i + s->rows) != ssd13xx_new_pixel(s, x, i)) {
			mark->found = true;
			mark->x = x;
			mark->y = ssd13xx_glass_row(s, edge);
			mark->level = ssd13xx_old_pixel(s, x, edge);
			return;
		}
	}
}

/* Whether the RAM that shows the mark at start line @start is to be rewritten */
static bool ssd13xx_disturbs_mark(const struct ssd13xx_planner *p, unsigned int start)
{
	unsigned int row = (start + p->mark.y) % ssd13xx_ram_rows(&p->layout);

	return p->mark.found && ssd13xx_image_pixel(&p->layout, p->shadow, p->mark.x, row) !=
				ssd13xx_image_pixel(&p->layout, p->spare, p->mark.x, row);
}

/* Forget the mark once @picture has changed it. */
void ssd13xx_steady_watch(struct ssd13xx_planner *p, const u8 *picture)
{
	if (ssd13xx_image_pixel(&p->layout, picture, p->mark.x, p->mark.y) != p->mark.level)
		p->mark.found = false;
}

/**
 * ssd13xx_steady_order - Find out whether the start line may move, and when
 * @p: The planner, whose spare image and diff have the new picture at @start
 * @start: The new start line
 * @slack: See ssd13xx_plan()
 *
 * Return: When to move it, or SSD13XX_START_STAYS if something would jump.
 */
enum ssd13xx_start_order ssd13xx_steady_order(struct ssd13xx_planner *p, unsigned int start,
					      unsigned int slack)
{
	unsigned int ring = ssd13xx_ram_rows(&p->layout), height = p->layout.height;
	unsigned int i, kept, up = (start + ring - p->start) % ring;
	const struct ssd13xx_scroll s = { p, start, min(up, ring - up), up <= ring - up };
	bool wraps = height + s.rows > ring;

	/* In a longer scroll, a mark could leave and enter without crossing a row that stays. */
	if (wraps && 2 * s.rows > height)
		return SSD13XX_START_STAYS;

	kept = height - min(s.rows, height);
	for (i = 0; i < kept && !ssd13xx_needs_writing(&s, i); i++)
		;

	if (i < kept && slack)
		return ssd13xx_few_stand(&s, i + s.rows, slack) ? SSD13XX_START_LAST :
								  SSD13XX_START_STAYS;

	if (i < kept) {
		for (i = 0; wraps && i < s.rows; i++) {
			ssd13xx_find_mark(&s, i, i);
			ssd13xx_find_mark(&s, kept + i, kept + i - s.rows);
		}

		return SSD13XX_START_STAYS;
	}

	if (wraps && (ssd13xx_disturbs_mark(p, p->start) || ssd13xx_disturbs_mark(p, start)))
		return SSD13XX_START_STAYS;

	/* Hidden rows are written unseen. Otherwise going first saves a transfer. */
	if (height < ring || ssd13xx_rows_stand(&s, kept))
		return SSD13XX_START_LAST;

	return SSD13XX_START_FIRST;
}
