# SPDX-License-Identifier: GPL-2.0

include $(dir $(lastword $(MAKEFILE_LIST)))compat.mk

ssd13xx-y := \
	ssd13xx_backlight.o \
	ssd13xx_burnin.o \
	ssd13xx_chip.o \
	ssd13xx_compat.o \
	ssd13xx_convert.o \
	ssd13xx_cursor.o \
	ssd13xx_diff.o \
	ssd13xx_drv.o \
	ssd13xx_fbtft.o \
	ssd13xx_flush.o \
	ssd13xx_grey.o \
	ssd13xx_image.o \
	ssd13xx_kms.o \
	ssd13xx_line.o \
	ssd13xx_mono.o \
	ssd13xx_pages.o \
	ssd13xx_panels.o \
	ssd13xx_plan.o \
	ssd13xx_plane.o \
	ssd13xx_power.o \
	ssd13xx_props.o \
	ssd13xx_scroll.o \
	ssd13xx_settings.o \
	ssd13xx_ssd1322.o \
	ssd13xx_status.o \
	ssd13xx_steady.o \
	ssd13xx_sync.o \
	ssd13xx_vblank.o \
	ssd13xx_windows.o
ssd13xx-$(CONFIG_DRM_FBDEV_EMULATION) += \
	ssd13xx_fbdev.o \
	ssd13xx_fbdev_frame.o \
	ssd13xx_fbdev_ops.o
ssd13xx-i2c-y := ssd13xx_i2c.o
ssd13xx-spi-y := ssd13xx_spi.o

obj-$(CONFIG_DRM_SSD13XX) += ssd13xx.o
obj-$(CONFIG_DRM_SSD13XX_I2C) += ssd13xx-i2c.o
obj-$(CONFIG_DRM_SSD13XX_SPI) += ssd13xx-spi.o
