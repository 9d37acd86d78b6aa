# SPDX-License-Identifier: GPL-2.0
PROGRAMS += fbdev
fbdev-srcs := $(wildcard tests/fbdev/*.c tests/lib/*.c)
