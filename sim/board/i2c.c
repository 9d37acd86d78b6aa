// SPDX-License-Identifier: GPL-2.0
/* A slot's I2C adapter, and the chips' control bytes. */

#include <linux/i2c.h>
#include <linux/of.h>

#include "../core/faults.h"
#include "../core/parser.h"
#include "../core/rules.h"
#include "slot.h"
#include "wire.h"

#define FIRST_ADDRESS	0x3c
#define CONTROL_ONE	BIT(7)	/* Co: one byte follows, then another control byte */
#define CONTROL_DATA	BIT(6)
#define STATUS_OFF	BIT(6)
#define TIMEOUT_NS	NSEC_PER_SEC

/* What an adapter that claims protocol mangling makes of I2C_M_IGNORE_NAK */
enum mangling { HONOURS, REPORTS_NAK, HIDES_NAK };

struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct sim_slot *slot;
	u32 hz, functionality;
	enum mangling mangling;
};

static void receive(struct sim_glass *g, const struct sim_transfer *t, const u8 *buf)
{
	bool want_control = true, mixed = false;
	u8 control = 0;

	for (unsigned int i = 0; i < t->arrive; i++) {
		if (!sim_wire_carries(g, t, i))
			continue;
		if (!want_control) {
			sim_byte(g, control & CONTROL_DATA, buf[i]);
			want_control = control & CONTROL_ONE;
			continue;
		}
		control = buf[i];
		want_control = false;
		mixed |= control & CONTROL_ONE;
		g->status_selected = !control;
		if (control & ~(CONTROL_ONE | CONTROL_DATA))
			sim_break(g, RULE_FRAMING, R(PARSER), "control byte %02X", control);
	}
	g->count.mixed_transfers += mixed;
}

static void answer(struct sim_glass *g, u8 *buf, unsigned int len)
{
	const struct sim_wiring *w = &g->wiring;
	u8 status = (g->reg[R_ON] ? 0 : STATUS_OFF) | (w->answers_status ? w->status_id : 0);

	if (!w->answers_status || !g->status_selected || len != 1)
		sim_break(g, RULE_READ, 0, "a read over I2C");
	if (w->has_fixed_status)
		status = w->fixed_status;
	if (sim_fault_due(g, &g->faults.misread_count))
		status ^= STATUS_OFF;
	/* A chip that cannot pull SDA low to acknowledge cannot do so to answer. */
	memset(buf, w->no_ack ? 0xff : status, len);
}

/* The error of a transfer on a bus that is held low, or 0. */
static int stuck_error(struct sim_slot *slot)
{
	for (int i = 0; i < SIM_GLASSES; i++) {
		struct sim_glass *g = slot->glass[i];

		if (g && READ_ONCE(g->faults.stuck))
			return sim_fault_error(g, -ETIMEDOUT);
	}
	return 0;
}

static void time_out(struct sim_slot *slot)
{
	sim_wire_sleep(TIMEOUT_NS);
	for (int i = 0; i < SIM_GLASSES; i++) {
		if (slot->glass[i]) {
			guard(glass)(slot->glass[i]);
			slot->glass[i]->count.stuck_ns += TIMEOUT_NS;
		}
	}
}

static int deliver(struct sim_glass *g, struct sim_transfer *t, const struct i2c_msg *m)
{
	sim_wire_begin(g, t);
	guard(glass)(g);
	if (t->hz > I2C_MAX_FAST_MODE_FREQ)
		sim_break(g, RULE_I2C_CLOCK, 0, "%u Hz, above 400 kHz", t->hz);
	if (!t->read)
		receive(g, t, m->buf);
	else if (!t->error)
		answer(g, m->buf, m->len);
	sim_wire_end(g, t);
	return t->error;
}

static int message(struct sim_i2c *bus, const struct i2c_msg *m)
{
	bool asked = m->flags & I2C_M_IGNORE_NAK &&
		     bus->functionality & I2C_FUNC_PROTOCOL_MANGLING;
	int stuck = stuck_error(bus->slot);
	/* The address byte, and a clock each for START and STOP. */
	struct sim_transfer t = {
		.len = m->len, .hz = bus->hz, .byte_clocks = 9, .extra_clocks = 9 + 2,
		.acked = !asked || bus->mangling != HONOURS, .stuck = stuck,
		.read = m->flags & I2C_M_RD,
	};
	unsigned int index = m->addr - FIRST_ADDRESS;
	struct sim_glass *g = index < SIM_GLASSES ? bus->slot->glass[index] : NULL;
	int ret = t.acked ? -ENXIO : 0;

	if (t.read)
		memset(m->buf, 0xff, m->len);
	if (g && g->chip->i2c)
		ret = deliver(g, &t, m);
	if (stuck) {
		time_out(bus->slot);
		return stuck;
	}
	return ret == -ENXIO && asked && bus->mangling == HIDES_NAK ? 0 : ret;
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int n)
{
	for (int i = 0; i < n; i++) {
		int ret = message(i2c_get_adapdata(adapter), &msgs[i]);

		if (ret)
			return ret;
	}
	return n;
}

static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	struct sim_i2c *bus = i2c_get_adapdata(adapter);
	u8 buf[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg out = { .addr = address, .buf = buf, .len = 1 };
	struct i2c_msg in = { .addr = address, .flags = I2C_M_RD, .len = 1 };
	bool read = read_write == I2C_SMBUS_READ;
	int ret;

	if (size == I2C_SMBUS_QUICK && !read) {
		out.len = 0;
		return message(bus, &out);
	}
	if (size == I2C_SMBUS_BYTE && bus->functionality & I2C_FUNC_SMBUS_BYTE) {
		in.buf = read ? &data->byte : NULL;
		return message(bus, read ? &in : &out);
	}

	if (size == I2C_SMBUS_BYTE_DATA && bus->functionality & I2C_FUNC_SMBUS_BYTE_DATA) {
		in.buf = &data->byte;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA && data->block[0] <= I2C_SMBUS_BLOCK_MAX &&
		   bus->functionality & I2C_FUNC_SMBUS_I2C_BLOCK) {
		in.buf = data->block + 1;
		in.len = data->block[0];
	} else {
		return -EOPNOTSUPP;
	}

	if (!read) {
		memcpy(buf + 1, in.buf, in.len);
		out.len += in.len;
	}
	ret = message(bus, &out);
	if (ret || !read)
		return ret;
	return message(bus, &in);
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	struct sim_i2c *bus = i2c_get_adapdata(adapter);

	return bus->functionality;
}

static const struct i2c_algorithm i2c_algorithm = {
	.master_xfer = sim_i2c_xfer,
	.functionality = sim_i2c_functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_i2c_functionality,
};

static const struct {
	const char *name;
	u32 functionality;
} protocols[] = {
	{ "i2c", I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL },
	{ "smbus-block", I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_I2C_BLOCK },
	{ "smbus-byte", I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA },
	{ "smbus-quick", I2C_FUNC_SMBUS_QUICK },
};

int sim_i2c_add(struct sim_slot *slot, struct device_node *np)
{
	struct sim_i2c *bus = devm_kzalloc(slot->dev, sizeof(*bus), GFP_KERNEL);
	const char *protocol = "i2c";
	struct i2c_adapter *adapter;
	u32 max_write = 0;

	if (!bus)
		return -ENOMEM;

	bus->slot = slot;
	bus->hz = I2C_MAX_STANDARD_MODE_FREQ;
	of_property_read_u32(np, "clock-frequency", &bus->hz);
	of_property_read_u32(np, "max-write-bytes", &max_write);
	of_property_read_string(np, "protocol", &protocol);
	for (int i = 0; i < ARRAY_SIZE(protocols); i++)
		if (!strcmp(protocol, protocols[i].name))
			bus->functionality = protocols[i].functionality;
	if (!bus->functionality || !bus->hz)
		return dev_err_probe(slot->dev, -EINVAL, "bad protocol or clock-frequency\n");

	if (of_property_read_bool(np, "protocol-mangling"))
		bus->functionality |= I2C_FUNC_PROTOCOL_MANGLING;
	if (of_property_read_bool(np, "reports-nak"))
		bus->mangling = REPORTS_NAK;
	if (of_property_read_bool(np, "hides-nak"))
		bus->mangling = HIDES_NAK;
	bus->quirks.max_write_len = max_write;
	adapter = &bus->adapter;
	adapter->owner = THIS_MODULE;
	adapter->algo = bus->functionality & I2C_FUNC_I2C ? &i2c_algorithm : &smbus_algorithm;
	adapter->quirks = max_write ? &bus->quirks : NULL;
	adapter->dev.parent = slot->dev;
	adapter->dev.of_node = np;
	snprintf(adapter->name, sizeof(adapter->name), "ssd13xx-sim %pOFn", slot->dev->of_node);
	i2c_set_adapdata(adapter, bus);
	return devm_i2c_add_adapter(slot->dev, adapter);
}
