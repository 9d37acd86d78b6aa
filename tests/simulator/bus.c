// SPDX-License-Identifier: GPL-2.0
/* A slot's wires: I2C through i2c-dev, SPI through the sender module, and its GPIO lines. */
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "sender.h"
#include "simulator.h"

static int i2c_open(struct panel *p)
{
	return must(open(text("/dev/i2c-%d", atoi(p->device)), O_RDWR));
}

static int i2c_transfer(struct panel *p, __u16 flags, __u8 *bytes, int len)
{
	struct i2c_msg message = { .addr = 0x3c, .flags = flags, .len = len, .buf = bytes };
	int fd = i2c_open(p);
	int ret = ioctl(fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ &message, 1 });

	ret = ret < 0 ? -errno : 0;
	close(fd);
	return ret;
}

int i2c_write(struct panel *p, bool ignore_nak, char *words)
{
	__u8 bytes[32];
	size_t len = 0;

	while (words) {
		check(len < sizeof(bytes));
		bytes[len++] = strtol(strsep(&words, " "), NULL, 16);
	}
	return i2c_transfer(p, ignore_nak ? I2C_M_IGNORE_NAK : 0, bytes, len);
}

int i2c_read(struct panel *p)
{
	__u8 status;

	return i2c_transfer(p, I2C_M_RD, &status, 1);
}

/* The command is always the control byte 00. */
static int smbus(int fd, __u8 read_write, __u32 size)
{
	union i2c_smbus_data data = {};

	must(ioctl(fd, I2C_SMBUS, &(struct i2c_smbus_ioctl_data){ read_write, 0, size, &data }));
	return data.byte;
}

/* On a plain I2C adapter, the kernel turns these into plain messages. */
void check_status(struct panel *p, int want)
{
	int fd = i2c_open(p);

	must(ioctl(fd, I2C_SLAVE, 0x3c));
	check_eq(smbus(fd, I2C_SMBUS_READ, I2C_SMBUS_BYTE_DATA), want);
	smbus(fd, I2C_SMBUS_WRITE, I2C_SMBUS_BYTE);
	check_eq(smbus(fd, I2C_SMBUS_READ, I2C_SMBUS_BYTE), want);
	close(fd);
}

void gpio_set(struct panel *p, int line, bool level)
{
	struct gpio_v2_line_request request = {
		.offsets = { line }, .num_lines = 1,
		.config = { .flags = GPIO_V2_LINE_FLAG_OUTPUT, .num_attrs = 1 },
	};
	char *chip = file_find(text("/sys/bus/platform/devices/%.*s/gpiochip*",
				    (int)strcspn(p->name, "."), p->name));
	int fd;

	check(chip);
	request.config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
	request.config.attrs[0].attr.values = level;
	request.config.attrs[0].mask = 1;
	fd = must(open(text("/dev/%s", basename(chip)), O_RDWR));
	must(ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request));
	close(request.fd);
	close(fd);
}

static bool read_option(struct sender_order *order, const char *word)
{
	return sscanf(word, "hz=%u", &order->hz) == 1 ||
	       sscanf(word, "mode=%hhu", &order->mode) == 1 ||
	       sscanf(word, "bits=%hhu", &order->bits) == 1 ||
	       sscanf(word, "read=%hhu", &order->read) == 1 ||
	       sscanf(word, "buffer=%hhu", &order->buffer) == 1 ||
	       sscanf(word, "unsplit=%hhu", &order->unsplit) == 1 ||
	       sscanf(word, "moment=%hhu", &order->moment) == 1;
}

int spi_send(struct panel *p, char *words)
{
	struct sender_order order = { .hz = 1000000, .bits = 8 };
	int fd, ret;

	while (words) {
		char *word = strsep(&words, " ");
		__u16 value = strtol(word, NULL, 16);

		if (read_option(&order, word))
			continue;
		check(order.len + sizeof(value) <= sizeof(order.bytes));
		if (order.bits > 8)
			memcpy(order.bytes + order.len++, &value, sizeof(value));
		else
			order.bytes[order.len] = value;
		order.len++;
	}

	if (!panel_bound(p))
		must(file_write("/sys/bus/spi/drivers/sender/bind", p->device));
	fd = must(open(text("%s/order", p->path), O_WRONLY));
	ret = write(fd, &order, sizeof(order)) < 0 ? -errno : 0;
	close(fd);
	return ret;
}
