// SPDX-License-Identifier: GPL-2.0
/* steady [PATTERN...]: what stands still in a client's frames stands still on the glass. */
#include <malloc.h>

#include "steady.h"

int rounds(void)
{
	return atoi(getenv("ROUNDS") ?: "1");
}

int lit_pixels(const struct picture *levels, struct rect r)
{
	int count = 0;

	for (int y = r.y; y < r.y + r.h; y++)
		for (int x = r.x; x < r.x + r.w; x++)
			count += !!PIXEL(levels, x, y);
	return count;
}

/* Whether @after is @before, moved up or down by @rows */
static bool is_scroll(const struct picture *before, const struct picture *after, int rows)
{
	size_t kept = sizeof(__u32) * before->width * (before->height - rows);

	return !memcmp(&PIXEL(before, 0, rows), after->pixels, kept) ||
	       !memcmp(&PIXEL(after, 0, rows), before->pixels, kept);
}

const struct passage *pass(struct panel *p, const struct picture *pic)
{
	struct picture *turned = picture_turn(pic, p->look.mounted), *before, *after;
	static struct passage result;
	int rows = p->height / 2;
	struct rect kept;

	before = glass_read(p, "picture");
	glass_control(p, "watch");
	kms_show(p, turned);
	check_glass(p, turned);
	after = glass_read(p, "picture");

	/* Beyond half the height, every row leaves or enters, and the rule would say nothing. */
	while (rows && !is_scroll(before, after, rows))
		rows--;
	kept = (struct rect){ 0, rows, p->width, p->height - 2 * rows };

	free(result.strays);
	result.strays = glass_read(p, "strays");
	result.stray_count = lit_pixels(result.strays, whole(pic));
	result.scroll = rows;
	if (lit_pixels(result.strays, kept))
		fail("%d stray pixels in rows %d to %d", lit_pixels(result.strays, kept), kept.y,
		     kept.y + kept.h - 1);

	free(turned);
	free(before);
	free(after);
	return &result;
}

static void draw_letter(struct picture *roll, int left, int top)
{
	for (int y = top; y < top + 7; y++)
		for (int x = left; x < left + 5; x++)
			PIXEL(roll, x, y) = rng() % 2 ? WHITE : BLACK;
}

struct picture *text_roll(int width, int height)
{
	struct picture *roll = picture_new(width, height);

	for (int top = 0; top + 7 <= height; top += 8) {
		int end = rng_range(width / 2, width - 5);

		for (int left = 0; left < end; left += 6)
			if (rng() % 6)
				draw_letter(roll, left, top);
	}
	return roll;
}

struct picture *roll_at(const struct panel *p, const struct picture *roll, int top)
{
	return picture_crop(roll, (struct rect){ 0, top, p->width, p->height });
}

int main(int argc, char **argv)
{
	/* Page faults are slow in User Mode Linux, so keep the heap. */
	mallopt(M_TRIM_THRESHOLD, 1 << 26);
	mallopt(M_MMAP_THRESHOLD, 1 << 24);
	return test_main(argc, argv);
}
