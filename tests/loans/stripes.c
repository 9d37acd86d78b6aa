// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: stripes DEVICE [stay|daemon]
 *
 * A program with a driver of its own for an SSD1306 at 0x3c, as the daemons of cases have. Like
 * some of them, it counts on what the chip has after a reset. It prints its process's number
 * once it has drawn.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static void send(int bus, const unsigned char *bytes, ssize_t len)
{
	if (write(bus, bytes, len) != len)
		err(1, "write");
}

#define command(bus, ...)					\
do {								\
	const unsigned char bytes[] = { 0, __VA_ARGS__ };	\
								\
	send(bus, bytes, sizeof(bytes));			\
} while (0)

static void draw(int bus)
{
	unsigned char data[1 + 128] = { 0x40 };

	for (int page = 0; page < 8; page++) {
		for (int x = 0; x < 128; x++)
			data[1 + x] = x + 16 * page;
		command(bus, 0xb0 + page, 0x00, 0x10);
		send(bus, data, sizeof(data));
	}
	command(bus, 0x8d, 0x14, 0xaf);
	usleep(200000);
}

int main(int argc, char **argv)
{
	int bus;

	if (argc > 2 && !strcmp(argv[2], "daemon")) {
		if (daemon(0, 1))
			err(1, "daemon");
		closefrom(3);
		sleep(2);
	}

	bus = open(argv[1], O_RDWR);
	if (bus < 0 || ioctl(bus, I2C_SLAVE, 0x3c))
		err(1, "%s", argv[1]);
	draw(bus);

	printf("%d\n", getpid());
	fflush(stdout);
	if (argc > 2)
		pause();
	return 0;
}
