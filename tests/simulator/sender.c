// SPDX-License-Identifier: GPL-2.0
/* An SPI driver that sends what it is told to, in ways that user space cannot. */

#include <linux/module.h>
#include <linux/spi/spi.h>
#include <linux/vmalloc.h>
#include <linux/workqueue.h>

#include "sender.h"

struct sender {
	struct spi_device *spi;
	struct delayed_work late;
	struct sender_order order;
	u8 answer[sizeof_field(struct sender_order, bytes)];
};

static int send_at(struct sender *s, enum sender_moment moment)
{
	struct spi_controller *controller = s->spi->controller;
	struct sender_order copy = s->order, *mapped;
	struct spi_transfer transfer = {
		.tx_buf = s->order.bytes,
		.rx_buf = copy.read ? s->answer : NULL,
		.len = copy.len,
		.speed_hz = copy.hz,
		.bits_per_word = copy.bits,
		.cs_change = copy.unsplit,
	};
	int ret;

	if (copy.moment != moment)
		return 0;

	mapped = vmalloc(sizeof(*mapped));
	if (!mapped)
		return -ENOMEM;
	*mapped = copy;

	if (copy.buffer == FROM_STACK)
		transfer.tx_buf = copy.bytes;
	else if (copy.buffer == FROM_VMALLOC)
		transfer.tx_buf = mapped->bytes;

	s->spi->mode = copy.mode;
	ret = spi_setup(s->spi);
	if (!ret && copy.unsplit)
		ret = controller->transfer_one(controller, s->spi, &transfer);
	else if (!ret)
		ret = spi_sync_transfer(s->spi, &transfer, 1);
	vfree(mapped);
	return ret;
}

static ssize_t order_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t len)
{
	const struct sender_order *order = (const void *)buf;
	struct sender *s = dev_get_drvdata(dev);
	int ret;

	if (len != sizeof(*order) || order->len > sizeof(order->bytes))
		return -EINVAL;
	s->order = *order;
	ret = send_at(s, NOW);
	if (ret)
		return ret;
	return len;
}
static DEVICE_ATTR_WO(order);

static struct attribute *sender_attrs[] = { &dev_attr_order.attr, NULL };
ATTRIBUTE_GROUPS(sender);

static void send_late(struct work_struct *work)
{
	send_at(container_of(work, struct sender, late.work), AFTER_SHUTDOWN);
}

static int sender_probe(struct spi_device *spi)
{
	struct sender *s = devm_kzalloc(&spi->dev, sizeof(*s), GFP_KERNEL);

	if (!s)
		return -ENOMEM;
	s->spi = spi;
	INIT_DELAYED_WORK(&s->late, send_late);
	spi_set_drvdata(spi, s);
	return 0;
}

static void sender_shutdown(struct spi_device *spi)
{
	struct sender *s = spi_get_drvdata(spi);

	send_at(s, IN_SHUTDOWN);
	schedule_delayed_work(&s->late, msecs_to_jiffies(SENDER_LATE_MS));
}

static int sender_suspend(struct device *dev)
{
	return send_at(dev_get_drvdata(dev), IN_SUSPEND);
}

static int sender_suspend_late(struct device *dev)
{
	return send_at(dev_get_drvdata(dev), AFTER_SUSPEND);
}

static const struct dev_pm_ops sender_pm_ops = {
	.suspend = sender_suspend,
	.suspend_late = sender_suspend_late,
};

static const struct spi_device_id sender_ids[] = { { "sender" }, {} };

static struct spi_driver sender_driver = {
	.driver = { .name = "sender", .dev_groups = sender_groups, .pm = &sender_pm_ops },
	.id_table = sender_ids,
	.probe = sender_probe,
	.shutdown = sender_shutdown,
};
module_spi_driver(sender_driver);

MODULE_DESCRIPTION("Sends SPI transfers for the simulator's own tests");
MODULE_LICENSE("GPL");
