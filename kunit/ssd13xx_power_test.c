// SPDX-License-Identifier: GPL-2.0
/* Power sequences, written down step by step by a fake bus and fake supplies */

#include <linux/delay.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include <kunit/device.h>

#include "ssd13xx_test.h"

struct board {
	struct ssd13xx_device ssd;
	struct ssd13xx_bus bus;
	char log[256];
	ktime_t last;
	const char *failing;
	unsigned long rails_on;
};

/* Log a step, after the wait before it in whole hundreds of ms. "!" marks a failure. */
static int board_step(struct board *b, const char *step, const char *rail)
{
	s64 wait = ktime_ms_delta(ktime_get(), b->last);
	size_t len = strlen(b->log);
	char name[16];
	bool fails;

	snprintf(name, sizeof(name), "%s%s", step, rail);
	fails = b->failing && !strcmp(name, b->failing);

	if (wait >= 100)
		len += scnprintf(b->log + len, sizeof(b->log) - len, "%d00ms ", (int)wait / 100);
	scnprintf(b->log + len, sizeof(b->log) - len, "%s%s ", name, fails ? "!" : "");
	b->last = ktime_get();

	return fails ? -EIO : 0;
}

static bool has_pair(const struct ssd13xx_cmds *cmds, u8 first, u8 second)
{
	unsigned int i;

	for (i = 1; i < cmds->len; i++)
		if (cmds->words[i - 1] == first && cmds->words[i] == second)
			return true;

	return false;
}

static int board_write(struct ssd13xx_bus *bus, const struct ssd13xx_cmds *cmds,
		       const u8 *data, size_t len)
{
	struct board *b = container_of(bus, struct board, bus);

	if (len)
		return board_step(b, "ram", "");
	if (cmds->words[0] == 0xaf)
		return board_step(b, "on", "");
	if (has_pair(cmds, 0x81, 99))
		return board_step(b, "init", has_pair(cmds, 0x8d, 0x14) ? "+pump" : "");

	return board_step(b, "off", has_pair(cmds, 0x8d, 0x10) ? "-pump" : "");
}

static int rail_enable(struct regulator_dev *rail)
{
	struct board *b = rdev_get_drvdata(rail);
	int ret = board_step(b, "+", rail->desc->name);

	assign_bit(rail->desc->id, &b->rails_on, !ret);

	return ret;
}

static int rail_disable(struct regulator_dev *rail)
{
	struct board *b = rdev_get_drvdata(rail);

	clear_bit(rail->desc->id, &b->rails_on);

	return board_step(b, "-", rail->desc->name);
}

static int rail_is_enabled(struct regulator_dev *rail)
{
	struct board *b = rdev_get_drvdata(rail);

	return test_bit(rail->desc->id, &b->rails_on);
}

static const struct regulator_ops rail_ops = {
	.enable = rail_enable,
	.disable = rail_disable,
	.is_enabled = rail_is_enabled,
};

static void board_add_rail(struct kunit *test, struct board *b, int id, const char *name)
{
	struct regulator_desc *desc = ssd13xx_test_alloc(test, sizeof(*desc));
	struct regulator_init_data *data = ssd13xx_test_alloc(test, sizeof(*data));
	struct regulator_consumer_supply *consumer = ssd13xx_test_alloc(test, sizeof(*consumer));
	struct regulator_config config = { .init_data = data, .driver_data = b };

	*desc = (struct regulator_desc) { .name = name, .id = id, .ops = &rail_ops };
	consumer->supply = name;
	consumer->dev_name = dev_name(b->ssd.drm.dev);
	data->constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS;
	data->consumer_supplies = consumer;
	data->num_consumer_supplies = 1;

	config.dev = ssd13xx_test_device(test, NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, devm_regulator_register(config.dev, desc, &config));
}

static const struct sequence {
	const char *name, *panel, *rails[2], *failing, *log;
} sequences[] = {
	{ "external VCC", "ssd1306", { "vdd", "vcc" }, NULL,
	  "+vdd 100ms init ram +vcc 100ms on 100ms lit off -vcc 100ms -vdd " },
	{ "pump", "ssd1306", { "vdd", "vbat" }, NULL,
	  "+vdd +vbat 100ms init+pump ram on 100ms lit off-pump -vbat 100ms -vdd " },
	{ "lone vcc", "ssd1306", { "vcc" }, NULL,
	  "+vcc 100ms init+pump ram on 100ms lit off-pump 100ms -vcc " },
	{ "lone vbat", "ssd1306", { "vbat" }, NULL,
	  "+vbat 100ms init+pump ram on 100ms lit off-pump 100ms -vbat " },
	{ "vbat and vcc", "ssd1306", { "vbat", "vcc" }, NULL,
	  "+vbat 100ms init ram +vcc 100ms on 100ms lit off -vcc 100ms -vbat " },
	{ "no supply", "ssd1306", { }, NULL,
	  "init+pump ram on 100ms lit off-pump " },
	{ "grey", "ssd1327", { "vci", "vcc" }, NULL,
	  "+vci 300ms init ram +vcc on 200ms lit off -vcc 100ms -vci " },
	{ "hidden rows come last", "ssd1327-96x96", { }, NULL,
	  "init ram on ram 200ms lit off " },
	{ "logic fails", "ssd1306", { "vdd", "vcc" }, "+vdd",
	  "+vdd! " },
	{ "VBAT fails", "ssd1306", { "vdd", "vbat" }, "+vbat",
	  "+vdd +vbat! 100ms -vdd " },
	{ "init fails", "ssd1306", { "vdd", "vcc" }, "init",
	  "+vdd 100ms init! off 100ms -vdd " },
	{ "RAM fails", "ssd1327", { "vci", "vcc" }, "ram",
	  "+vci 300ms init ram! off 100ms -vci " },
	{ "VCC fails", "ssd1306", { "vdd", "vcc" }, "+vcc",
	  "+vdd 100ms init ram +vcc! off 100ms -vdd " },
	{ "on fails", "ssd1306", { "vdd", "vcc" }, "on",
	  "+vdd 100ms init ram +vcc 100ms on! off -vcc 100ms -vdd " },
	{ "off fails", "ssd1306", { "vdd", "vcc" }, "off",
	  "+vdd 100ms init ram +vcc 100ms on 100ms lit off! off! off! -vcc 100ms -vdd " },
};

KUNIT_ARRAY_PARAM_DESC(sequence, sequences, name);

static void power_sequence(struct kunit *test)
{
	const struct sequence *seq = test->param_value;
	struct board *b = ssd13xx_test_alloc(test, sizeof(*b));
	struct ssd13xx_device *ssd = &b->ssd;
	struct ssd13xx_layout layout;
	int i;

	ssd->drm.dev = ssd13xx_test_device(test, NULL);
	ssd->bus = &b->bus;
	b->bus.write = board_write;
	b->failing = seq->failing;
	for (i = 0; i < ARRAY_SIZE(seq->rails) && seq->rails[i]; i++)
		board_add_rail(test, b, i, seq->rails[i]);

	KUNIT_ASSERT_EQ(test, ssd13xx_config_read(ssd->drm.dev,
						  ssd13xx_test_panel(test, seq->panel),
						  &ssd->cfg), 0);
	layout = ssd13xx_config_layout(&ssd->cfg);
	ssd->picture = ssd13xx_test_alloc(test, ssd13xx_picture_size(&layout));
	KUNIT_ASSERT_EQ(test, ssd13xx_power_init(ssd), 0);
	ssd->planner = ssd13xx_planner_create(&layout);
	KUNIT_ASSERT_NOT_NULL(test, ssd->planner);

	/* Supplies that the node does not name came up at boot, which may be recent. */
	msleep(400);

	mutex_init(&ssd->lock);
	scoped_guard(mutex, &ssd->lock) {
		b->last = ktime_get();
		if (!ssd13xx_power_up(ssd, ssd->picture, 99, false))
			board_step(b, "lit", "");
		KUNIT_EXPECT_EQ(test, ssd13xx_power_down(ssd), 0);
	}

	KUNIT_EXPECT_STREQ(test, b->log, seq->log);
	KUNIT_EXPECT_EQ(test, b->rails_on, 0);

	/* The consumer has to go before its supplies. */
	ssd13xx_planner_destroy(ssd->planner);
	kunit_device_unregister(test, ssd->drm.dev);
}

static struct kunit_case ssd13xx_power_cases[] = {
	KUNIT_CASE_PARAM(power_sequence, sequence_gen_params),
	{ }
};

static struct kunit_suite ssd13xx_power_suite = {
	.name = "ssd13xx-power",
	.test_cases = ssd13xx_power_cases,
};

kunit_test_suite(ssd13xx_power_suite);
