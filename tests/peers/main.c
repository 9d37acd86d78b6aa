// SPDX-License-Identifier: GPL-2.0
/* peers [PATTERN...]: $DRIVER, written elsewhere, draws right on the models. */
#include <stdlib.h>
#include <string.h>

#include "client.h"
#include "harness.h"

/* Peers round greys each in their own way, so only those that the glass has are used. */
static void scribble(const struct panel *p, struct picture *pic, struct rect r)
{
	picture_noise(pic, r);
	if (p->max == COLOUR_MAX)
		return;

	for (int y = r.y; y < r.y + r.h; y++)
		for (int x = r.x; x < r.x + r.w; x++)
			PIXEL(pic, x, y) = GREY(rng_range(0, p->max) * 255 / p->max);
}

/* No peer allows for a chip that has only just been given power. */
static struct client open_after_boot(struct panel *p)
{
	sleep_ms(500);
	return client_open(p);
}

/* Two whole pictures, and then parts, for which a driver may set a window. */
TEST(draws, "ssd130x_* fbtft_* luma_*")
{
	struct picture *pic = picture_new(p->width, p->height);
	struct client c = open_after_boot(p);

	for (int n = 0; n < 4; n++) {
		struct rect part = n < 2 ? whole(pic) : rng_rect(pic);

		context("picture %d", n);
		scribble(p, pic, part);
		client_show(&c, pic, n < 2 ? NULL : &part);
		check_glass(p, pic);
	}
}

/* The peer goes against the manual, and the model must say so: see the board. */
TEST(cannot_draw, "wrong_*")
{
	struct picture *pic = picture_new(p->width, p->height);
	struct client c = open_after_boot(p);

	scribble(p, pic, whole(pic));
	client_show(&c, pic, NULL);
	check(!glass_shows(p, pic));
	check(strstr(glass_rules(p), file_text(text("%s/of_node/breaks", p->path))));
}

int main(int argc, char **argv)
{
	return test_main(argc, argv);
}
