# SPDX-License-Identifier: GPL-2.0
PROGRAMS += steady
steady-srcs := $(wildcard tests/steady/*.c tests/lib/*.c)
