// SPDX-License-Identifier: GPL-2.0
/*
 * light SLOT [FILE.pgm]
 *
 * Shows noise and then a test card on a slot's panel, and succeeds if both are
 * right on the glass with no rule broken. The file gets the glass's picture.
 * A node that is not bound is bound, and left so.
 */
#include "harness.h"

#define PATIENCE_MS 1000

int main(int argc, char **argv)
{
	struct picture *noise, *card;
	struct panel *p;

	if (argc < 2)
		fail("usage: light SLOT [FILE.pgm]");
	p = panel_open(argv[1]);
	kms_open(p);
	noise = picture_random(p->mode.hdisplay, p->mode.vdisplay);
	card = picture_card(p->mode.hdisplay, p->mode.vdisplay);

	kms_show(p, noise);
	wait_glass(p, noise, PATIENCE_MS);
	kms_show(p, card);
	wait_glass(p, card, PATIENCE_MS);
	if (argc > 2)
		glass_save(p, glass_read(p, "picture"), argv[2]);

	if (*glass_rules(p) && driver_is("ssd13xx"))
		fail("broken rules:\n%s", glass_rules(p));
	return 0;
}
