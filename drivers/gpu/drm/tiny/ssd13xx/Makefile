# SPDX-License-Identifier: GPL-2.0

here := $(dir $(lastword $(MAKEFILE_LIST)))
ccflags-y += -I$(here)

ssd13xx-y := \
	ssd13xx_drv.o \
	chip/ssd13xx_colour.o \
	chip/ssd13xx_config.o \
	chip/ssd13xx_fbtft.o \
	chip/ssd13xx_grey.o \
	chip/ssd13xx_mono.o \
	chip/ssd13xx_panels.o \
	chip/ssd13xx_props.o \
	chip/ssd13xx_rows.o \
	chip/ssd13xx_ssd1322.o \
	image/ssd13xx_convert.o \
	image/ssd13xx_image.o \
	plan/ssd13xx_addressing.o \
	plan/ssd13xx_diff.o \
	plan/ssd13xx_pages.o \
	plan/ssd13xx_plan.o \
	plan/ssd13xx_scroll.o \
	plan/ssd13xx_steady.o \
	plan/ssd13xx_windows.o \
	state/ssd13xx_burnin.o \
	state/ssd13xx_flush.o \
	state/ssd13xx_gpio.o \
	state/ssd13xx_power.o \
	state/ssd13xx_sync.o \
	user/ssd13xx_backlight.o \
	user/ssd13xx_kms.o \
	user/ssd13xx_plane.o \
	user/ssd13xx_settings.o \
	user/ssd13xx_status.o \
	user/ssd13xx_vblank.o
ssd13xx-$(CONFIG_DRM_FBDEV_EMULATION) += \
	fbdev/ssd13xx_fb_change.o \
	fbdev/ssd13xx_fb_gather.o \
	fbdev/ssd13xx_fb_map.o \
	fbdev/ssd13xx_fb_ops.o \
	fbdev/ssd13xx_fb_output.o \
	fbdev/ssd13xx_fb_pace.o \
	fbdev/ssd13xx_fbdev.o
ssd13xx-i2c-y := bus/ssd13xx_i2c.o
ssd13xx-spi-y := bus/ssd13xx_spi.o

obj-$(CONFIG_DRM_SSD13XX) += ssd13xx.o
obj-$(CONFIG_DRM_SSD13XX_I2C) += ssd13xx-i2c.o
obj-$(CONFIG_DRM_SSD13XX_SPI) += ssd13xx-spi.o

include $(here)compat/compat.mk
