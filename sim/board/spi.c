// SPDX-License-Identifier: GPL-2.0
/* A slot's SPI controller, and the chips' shift register. */

#include <linux/mm.h>
#include <linux/of.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "../core/parser.h"
#include "../core/rules.h"
#include "compat.h"
#include "slot.h"
#include "wire.h"

#define MAX_HZ	50000000

struct sim_spi {
	struct sim_slot *slot;
	u32 max_transfer;
	u32 shift;
	unsigned int bits;	/* in @shift */
};

static void check(struct sim_glass *g, struct spi_device *spi, const struct spi_transfer *xfer)
{
	unsigned int limit = g->wiring.three_wire ? g->chip->spi3_hz : g->chip->spi4_hz;
	unsigned int mode = spi->mode & SPI_MODE_X_MASK;

	g->spi_hz = xfer->speed_hz;
	if (xfer->speed_hz > limit)
		sim_break(g, RULE_SPI_CLOCK, 0, "%u Hz, above %u", xfer->speed_hz, limit);
	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		sim_break(g, RULE_SPI_MODE, 0, "mode %u", mode);
	if (xfer->rx_buf)
		sim_break(g, RULE_READ, 0, "a read over SPI");
	if (xfer->tx_buf && (!virt_addr_valid(xfer->tx_buf) || object_is_on_stack(xfer->tx_buf)))
		sim_break(g, RULE_DMA, 0, "a buffer on the stack, in a module or from vmalloc");
	if (g->dc_moved && g->wiring.wired[L_DC])
		sim_break(g, RULE_FRAMING, 0, "D/C# moved during a transfer");
}

/* The chip sees bits, whatever the controller takes for a word. */
static void shift_in(struct sim_spi *bus, struct sim_glass *g, u16 word, unsigned int bits)
{
	unsigned int frame = g->wiring.three_wire ? 9 : 8;

	bus->shift = bus->shift << bits | (word & (BIT(bits) - 1));
	for (bus->bits += bits; bus->bits >= frame; bus->bits -= frame) {
		u32 in = bus->shift >> (bus->bits - frame);

		sim_byte(g, g->wiring.three_wire ? in & BIT(8) : g->power.line[L_DC], in);
	}
}

static int sim_spi_transfer(struct spi_controller *ctlr, struct spi_device *spi,
			    struct spi_transfer *xfer)
{
	struct sim_spi *bus = spi_controller_get_devdata(ctlr);
	struct sim_glass *g = bus->slot->glass[sim_chip_select(spi)];
	bool wide = xfer->bits_per_word > 8;
	struct sim_transfer t = {
		.len = xfer->len >> wide, .hz = xfer->speed_hz, .byte_clocks = xfer->bits_per_word,
	};
	const u16 *words = xfer->tx_buf;
	const u8 *bytes = xfer->tx_buf;

	if (!g)
		return 0;
	if (xfer->len > bus->max_transfer) {
		guard(glass)(g);
		sim_break(g, RULE_TOO_LONG, 0, "%u bytes, above %u", xfer->len, bus->max_transfer);
		return -EMSGSIZE;
	}

	sim_wire_begin(g, &t);
	guard(glass)(g);
	check(g, spi, xfer);
	for (unsigned int i = 0; bytes && i < t.arrive; i++)
		if (sim_wire_carries(g, &t, i))
			shift_in(bus, g, wide ? words[i] : bytes[i], xfer->bits_per_word);

	if (t.error || xfer->cs_change || spi_transfer_is_last(ctlr, xfer)) {
		if (bus->bits && !t.error && t.lost < 0)
			sim_break(g, RULE_FRAMING, 0, "CS# rose %u bits into a word", bus->bits);
		bus->bits = 0;
	}
	sim_wire_end(g, &t);
	return t.error;
}

static size_t sim_spi_max_transfer(struct spi_device *spi)
{
	struct sim_spi *bus = spi_controller_get_devdata(spi->controller);

	return bus->max_transfer;
}

int sim_spi_add(struct sim_slot *slot, struct device_node *np)
{
	struct spi_controller *ctlr = __devm_spi_alloc_controller(slot->dev,
								  sizeof(struct sim_spi), false);
	struct sim_spi *bus;

	if (!ctlr)
		return -ENOMEM;

	bus = spi_controller_get_devdata(ctlr);
	bus->slot = slot;
	bus->max_transfer = U32_MAX;
	of_property_read_u32(np, "max-transfer-bytes", &bus->max_transfer);

	device_set_node(&ctlr->dev, of_fwnode_handle(np));
	ctlr->bus_num = -1;
	ctlr->num_chipselect = SIM_GLASSES;
	ctlr->mode_bits = SPI_CPOL | SPI_CPHA;
	ctlr->max_speed_hz = MAX_HZ;
	ctlr->bits_per_word_mask = SPI_BPW_MASK(8);
	if (of_property_read_bool(np, "nine-bit-words"))
		ctlr->bits_per_word_mask |= SPI_BPW_MASK(9);
	ctlr->transfer_one = sim_spi_transfer;
	ctlr->max_transfer_size = sim_spi_max_transfer;
	return devm_spi_register_controller(slot->dev, ctlr);
}
