// SPDX-License-Identifier: GPL-2.0
/* What the drivers written elsewhere need: DRIVER=ssd130x, fbtft or luma. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "harness.h"
#include "peer.h"

/* The first compatible, less its vendor */
static char *chip_of(const struct panel *p)
{
	return strchr(file_text(text("%s/of_node/compatible", p->path)), ',') + 1;
}

/* The SSD1331 fills a colour's missing bits with copies of its top bit. */
static __u16 top_bits(int value, int bits)
{
	int missing = 0xff >> bits;

	return (value & 0x80 ? value | missing : value & ~missing) << 8;
}

/* ssd130x drives the SSD1331 in 256 colours, and a half turn from other drivers. */
void peer_set_look(struct panel *p)
{
	static struct drm_color_lut rgb332[256];

	if (!driver_is("ssd130x") || p->max != COLOUR_MAX)
		return;

	for (int i = 0; i < 256; i++) {
		rgb332[i].red = top_bits(i, 3);
		rgb332[i].green = top_bits(i, 3);
		rgb332[i].blue = top_bits(i, 2);
	}
	p->look.gamma = rgb332;
	p->look.mounted = 180;
}

void fbtft_bind(const struct panel *p)
{
	must(file_write(text("/sys/bus/spi/drivers/fb_%s/bind", chip_of(p)), p->device));
}

/* Returns the files of the bus and of the D/C line. */
static char *open_spidev(const struct panel *p)
{
	char *gpios = file_find(text("%s/../../../gpiochip*", p->path));

	check(gpios);
	must(file_write(text("%s/driver_override", p->path), "spidev"));
	must(file_write("/sys/bus/spi/drivers/spidev/bind", p->device));
	must(file_write(text("%s/driver_override", p->path), "\n"));
	return text("/dev/spidev%s,/dev/%s", p->device + strlen("spi"), basename(gpios));
}

int luma_open(const struct panel *p)
{
	char *port = on_i2c(p) ? text("%d", atoi(p->device)) : open_spidev(p), *options = "";
	struct sockaddr_un server = { AF_UNIX, "/tmp/luma" };
	int luma = must(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));

	if (panel_has(p, "luma-options"))
		options = file_text(text("%s/of_node/luma-options", p->path));

	must(connect(luma, (struct sockaddr *)&server, sizeof(server)));
	must(dprintf(luma, "%s %s width=%d height=%d %s\n", chip_of(p), port, p->width, p->height,
		     options));
	return luma;
}

void luma_show(int luma, const struct picture *pic)
{
	size_t size = sizeof(*pic->pixels) * pic->width * pic->height;
	char done;

	check_eq(write(luma, pic->pixels, size), size);
	check_eq(read(luma, &done, 1), 1);
}
