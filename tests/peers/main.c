// SPDX-License-Identifier: GPL-2.0
/* peers [PATTERN...]: $DRIVER, written elsewhere, draws right on the models. */
#include "tests/bench/bench.h"

/* At any size and level. */
TEST(peer, "bench_* peer_*")
{
	struct client c = client_open(p);

	for (int n = 0; n < 4; n++) {
		struct picture *pic = picture_new(p->width, p->height);

		for (int i = 0; i < p->width * p->height; i++)
			pic->pixels[i] = GREY(rng_range(0, p->max) * 255 / p->max);
		client_show(&c, pic, NULL);
		check_glass(p, pic);
	}
}

int main(int argc, char **argv)
{
	return test_main(argc, argv);
}
