# SPDX-License-Identifier: GPL-2.0
obj-m += ssd13xx-sim.o

# From the bottom up: a file includes only headers of the files before it.
ssd13xx-sim-y := $(addprefix core/, wiring.o rules.o registers.o clock.o scan.o picture.o \
				    watch.o ram.o pointer.o light.o power.o parser.o faults.o) \
		 $(addprefix chips/, commands.o pages.o solomon.o sinowealth.o grey.o colour.o) \
		 $(addprefix board/, glass.o wire.o i2c.o spi.o pins.o control.o debugfs.o main.o)

sim-has = $(shell grep -qw $(1) $(srctree)/include/linux/$(2) && echo -D$(3))
ccflags-y += $(call sim-has,spi_get_chipselect,spi/spi.h,HAVE_SPI_GET_CHIPSELECT)
ccflags-y += $(call sim-has,devm_pwmchip_alloc,pwm.h,HAVE_PWMCHIP_ALLOC)
