# SPDX-License-Identifier: GPL-2.0
PROGRAMS += programs
programs-srcs := $(wildcard tests/programs/*.c tests/lib/*.c) tests/scenarios/shell.c
