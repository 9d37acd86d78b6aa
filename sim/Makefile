# SPDX-License-Identifier: GPL-2.0
obj-m += ssd13xx-sim.o
ssd13xx-sim-y := slot.o pins.o i2c.o spi.o wire.o \
		 glass.o power.o parser.o settings.o ram.o scan.o mono.o grey.o \
		 rules.o watch.o faults.o control.o debugfs.o

sim-has = $(shell grep -qw $(1) $(srctree)/include/linux/$(2) && echo -D$(3))
ccflags-y += $(call sim-has,spi_get_chipselect,spi/spi.h,HAVE_SPI_GET_CHIPSELECT)
ccflags-y += $(call sim-has,devm_pwmchip_alloc,pwm.h,HAVE_PWMCHIP_ALLOC)
