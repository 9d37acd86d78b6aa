// SPDX-License-Identifier: GPL-2.0
/* The console on each depth, and beside programs. Needs fbcon, so QEMU. */
#include <linux/kd.h>

#include "console.h"
#include "fbdev.h"

static struct fb *bring_console(struct panel *p, struct console *con)
{
	struct fb *fb = fb_open(p);
	struct fb_con2fbmap map = { .console = 1, .framebuffer = panel_fb(p) };

	must(ioctl(fb->fd, FBIOPUT_CON2FBMAP, &map));
	console_open(p, con);
	return fb;
}

/* Letters one at a time, as they begin anywhere in a word of the framebuffer */
TEST(console_depths, "bpp*")
{
	struct console con;

	if (bring_console(p, &con)->var.bits_per_pixel == 1)
		con.ink = WHITE;

	for (int line = 0; line < 3; line++) {
		console_line(&con, "Hello");
		for (int column = line; column < p->width / CELL; column++)
			console_put(&con, column, text("%c", rng_range('!', '~')));
		wait_glass(p, con.pic, 2 * FRAME_MS);
	}
}

TEST(console_blanked, MONO)
{
	struct console con;
	struct fb *fb = bring_console(p, &con);

	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	console_line(&con, "unseen");
	sleep_ms(FB_LIGHT_MS);
	check_eq(glass_state(p, "lit"), 0);

	must(ioctl(fb->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	wait_glass(p, con.pic, FB_LIGHT_MS);
}

TEST(console_yields, MONO)
{
	struct console con;
	struct picture *pic;

	bring_console(p, &con);
	pic = kms_light(p);

	/* Its text does not take the panel, even from a client that is master no more. */
	must(drmDropMaster(p->fd));
	console_line(&con, "unseen");
	sleep_ms(FRAME_MS);
	check_glass(p, pic);

	/* A return to text mode does, even from one that still is. */
	must(drmSetMaster(p->fd));
	must(ioctl(con.fd, KDSETMODE, KD_GRAPHICS));
	must(ioctl(con.fd, KDSETMODE, KD_TEXT));
	wait_glass(p, con.pic, 2 * FRAME_MS);
}
