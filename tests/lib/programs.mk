# SPDX-License-Identifier: GPL-2.0
PROGRAMS += light
light-srcs := tests/lib/tools/light.c $(wildcard tests/lib/*.c)
