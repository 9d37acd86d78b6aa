// SPDX-License-Identifier: GPL-2.0
/* A glass's files. */

#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../core/clock.h"
#include "../core/light.h"
#include "../core/picture.h"
#include "../core/power.h"
#include "../core/rules.h"
#include "../core/watch.h"
#include "control.h"
#include "slot.h"

/* A PGM or PPM of @pixels, or of the present picture if that is NULL. */
static void show_picture(struct seq_file *m, struct sim_glass *g, const u8 *pixels)
{
	size_t size = sim_picture_bytes(g);
	char *buf;

	seq_printf(m, "P%d\n%u %u\n%u\n", sim_channels(g->chip) == 1 ? 5 : 6,
		   g->wiring.width, g->wiring.height, sim_max_level(g->chip));
	if (seq_get_buf(m, &buf) <= size) {
		/* seq_file calls again with a larger buffer. */
		seq_commit(m, -1);
		return;
	}

	if (pixels)
		memcpy(buf, pixels, size);
	else
		sim_render(g, buf);
	seq_commit(m, size);
}

static int picture_show(struct seq_file *m, void *unused)
{
	struct sim_glass *g = m->private;

	guard(glass)(g);
	show_picture(m, g, NULL);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(picture);

static int first_show(struct seq_file *m, void *unused)
{
	struct sim_glass *g = m->private;

	guard(glass)(g);
	if (g->has_first)
		show_picture(m, g, g->first);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(first);

static int strays_show(struct seq_file *m, void *unused)
{
	struct sim_glass *g = m->private;

	guard(glass)(g);
	seq_printf(m, "P5\n%u %u\n1\n", g->wiring.width, g->wiring.height);
	for (unsigned int i = 0; i < sim_pixels(g); i++)
		seq_putc(m, sim_watch_stray(g, i));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(strays);

static const char *const reg_names[R_COUNT] = {
	[R_LOCK] = "locked", [R_REMAP] = "remap", [R_NIBBLE] = "nibble_remap",
	[R_ON] = "display_on", [R_ALL_LIT] = "all_lit", [R_ALL_DARK] = "all_dark",
	[R_INVERT] = "inverted", [R_START] = "start_line", [R_OFFSET] = "offset",
	[R_MUX] = "multiplex", [R_REVERSE] = "reversed", [R_SPLIT] = "com_split",
	[R_SWAP] = "com_swap", [R_DUAL] = "dual_com", [R_SCROLL] = "scrolling",
	[R_FIXED_ROWS] = "fixed_rows", [R_SCROLL_ROWS] = "scroll_rows",
	[R_FADE] = "fade", [R_ZOOM] = "zoom", [R_PARTIAL] = "partial",
	[R_CONTRAST] = "contrast", [R_CURRENT] = "current", [R_CLOCK] = "clock",
	[R_PHASES] = "precharge", [R_ROW_PERIOD] = "row_period", [R_GREYS] = "own_greys",
	[R_PUMP] = "pump", [R_PUMP_VOLTS] = "pump_volts", [R_IREF] = "internal_iref",
	[R_VDD] = "vdd_regulator", [R_VCOMH] = "vcomh", [R_VSL] = "vsl", [R_GPIO] = "gpio",
	[R_PRECHARGE_VOLTS] = "precharge_volts", [R_PRECHARGE2] = "second_precharge",
	[R_COMPENSATE] = "compensate", [R_COMPENSATION] = "compensation",
	[R_ENHANCE] = "enhance", [R_AREA_MODE] = "area_mode",
	[R_AREA_BRIGHTNESS] = "area_brightness", [R_PULSE_0] = "bank0_pulse",
	[R_SEG_PINS] = "seg_pins", [R_PIXEL_BYTES] = "pixel_bytes", [R_BGR] = "bgr",
	[R_CONTRAST_A] = "contrast_a", [R_CONTRAST_B] = "contrast_b", [R_CONTRAST_C] = "contrast_c",
	[R_UNGUARDED] = "unguarded", [R_POWER_SAVE] = "power_save",
	[R_VP_CAPACITOR] = "vp_capacitor",
};

static void show(struct seq_file *m, const char *name, u64 value)
{
	seq_puts(m, name);
	seq_put_decimal_ull(m, " ", value);
	seq_putc(m, '\n');
}

static void show_counters(struct seq_file *m, const struct sim_counters *count)
{
	show(m, "transfers", count->transfers);
	show(m, "bytes", count->bytes);
	show(m, "longest", count->longest);
	show(m, "clocks", count->clocks);
	show(m, "wire_ns", count->wire_ns);
	show(m, "dc_changes", count->dc_changes);
	show(m, "data_bytes", count->data_bytes);
	show(m, "off_glass_bytes", count->off_glass_bytes);
	show(m, "ram_changes", count->ram_changes);
	show(m, "setting_changes", count->setting_changes);
	show(m, "went_dark", count->went_dark);
	show(m, "resets", count->resets);
	show(m, "power_ups", count->power_ups);
	show(m, "faults", count->faults);
	show(m, "own_ns", count->own_ns);
	show(m, "stuck_ns", count->stuck_ns);
	show(m, "start_line_moves", count->start_line_moves);
	show(m, "unknown_opcodes", count->unknown_opcodes);
	show(m, "mixed_transfers", count->mixed_transfers);
	show(m, "hidden_bytes", count->hidden_bytes);
	show(m, "partial_addresses", count->partial_addresses);
	show(m, "pages_outside_window", count->pages_outside_window);
}

static int state_show(struct seq_file *m, void *unused)
{
	struct sim_glass *g = m->private;
	const struct sim_parser *p = &g->parser;
	int i;

	guard(glass)(g);
	show(m, "lit", g->power.lit);
	show(m, "logic", g->power.logic);
	show(m, "vbat", sim_has_rail(g, L_VBAT));
	show(m, "vcc", sim_has_rail(g, L_VCC));
	show(m, "pwm", g->power.pwm);
	show(m, "converter", sim_converter_on(g));
	show(m, "display_on_ns", g->power.display_on_at);
	show(m, "stray_pixels", sim_watch_count(g));
	show(m, "reset", sim_in_reset(g));
	show(m, "dc", g->power.line[L_DC]);
	show(m, "spi_hz", g->spi_hz);
	show(m, "frame_mhz", sim_frame_mhz(g));
	show(m, "pending", p->command ? p->command->args + 1 - p->have : 0);
	show_counters(m, &g->count);

	for (i = 0; i < R_COUNT; i++)
		if (reg_names[i])
			show(m, reg_names[i], g->reg[i] + (i == R_MUX));

	seq_puts(m, "grey_table");
	for (i = 0; i < sim_max_level(g->chip); i++)
		seq_put_decimal_ull(m, " ", g->greys[i]);

	seq_puts(m, "\npulse_table");
	for (i = R_PULSE_0; i <= R_PULSE_C; i++)
		seq_put_decimal_ull(m, " ", g->reg[i]);

	seq_puts(m, "\nopcodes");
	for_each_set_bit(i, g->count.opcodes, 256)
		seq_printf(m, " %02x", i);
	if (bitmap_empty(g->count.opcodes, 256))
		seq_putc(m, ' ');

	seq_puts(m, "\ndisturbed");
	for (i = 0; i < R_COUNT; i++)
		if (reg_names[i] && (g->disturbed | g->undefined) & BIT_ULL(i))
			seq_printf(m, " %s", reg_names[i]);
	seq_putc(m, '\n');
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int show_breaches(struct seq_file *m, bool excused)
{
	struct sim_glass *g = m->private;
	const struct sim_breach *list = excused ? g->excused : g->broken;

	guard(glass)(g);
	for (int i = 0; i < RULE_COUNT; i++)
		if (list[i].count)
			seq_printf(m, "%s %u %s\n", sim_rule_names[i], list[i].count,
				   list[i].detail);
	return 0;
}

static int rules_show(struct seq_file *m, void *unused)
{
	return show_breaches(m, false);
}
DEFINE_SHOW_ATTRIBUTE(rules);

static int excused_show(struct seq_file *m, void *unused)
{
	return show_breaches(m, true);
}
DEFINE_SHOW_ATTRIBUTE(excused);

static ssize_t control_write(struct file *file, const char __user *from, size_t len, loff_t *pos)
{
	char *text, **argv;
	int ret;

	if (len > PAGE_SIZE)
		return -E2BIG;
	text = memdup_user_nul(from, len);
	if (IS_ERR(text))
		return PTR_ERR(text);

	argv = argv_split(GFP_KERNEL, text, NULL);
	kfree(text);
	if (!argv)
		return -ENOMEM;

	ret = sim_control(file->private_data, argv);
	argv_free(argv);
	if (ret)
		return ret;
	return len;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

static void remove_folder(void *folder)
{
	debugfs_remove(folder);
}

int sim_debugfs_add(struct sim_slot *slot, struct dentry *root)
{
	struct dentry *top = debugfs_create_dir(slot->dev->of_node->full_name, root);

	for (int i = 0; i < SIM_GLASSES; i++) {
		struct sim_glass *g = slot->glass[i];
		struct dentry *dir;

		if (!g)
			continue;
		dir = debugfs_create_dir(i ? "glass1" : "glass0", top);
		debugfs_create_file("picture", 0444, dir, g, &picture_fops);
		debugfs_create_file("first", 0444, dir, g, &first_fops);
		debugfs_create_file("strays", 0444, dir, g, &strays_fops);
		debugfs_create_file("state", 0444, dir, g, &state_fops);
		debugfs_create_file("rules", 0444, dir, g, &rules_fops);
		debugfs_create_file("excused", 0444, dir, g, &excused_fops);
		debugfs_create_file("control", 0200, dir, g, &control_fops);
	}
	return devm_add_action_or_reset(slot->dev, remove_folder, top);
}
