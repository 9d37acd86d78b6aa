# SPDX-License-Identifier: GPL-2.0

# The driver is one folder up in a kernel tree, and under drivers/ in its own.
here := $(dir $(lastword $(MAKEFILE_LIST)))
driver := $(dir $(wildcard $(here)../ssd13xx_drv.h \
			   $(here)../drivers/gpu/drm/tiny/ssd13xx/ssd13xx_drv.h))

-include $(driver)compat/compat.mk
ccflags-y += -I$(driver)

ssd13xx-test-y := \
	ssd13xx_convert_test.o \
	ssd13xx_plan_test.o \
	ssd13xx_power_test.o \
	ssd13xx_props_test.o \
	ssd13xx_test.o

obj-$(CONFIG_DRM_SSD13XX_KUNIT_TEST) += ssd13xx-test.o
