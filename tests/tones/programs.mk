# SPDX-License-Identifier: GPL-2.0
PROGRAMS += tones
tones-srcs := tests/tones/tones.c $(wildcard tests/lib/*.c)
