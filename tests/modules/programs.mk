# SPDX-License-Identifier: GPL-2.0
PROGRAMS += modules
# Cases run in the order of their files, and those of boot.c must be the first.
modules-srcs := tests/modules/boot.c $(filter-out %/boot.c,$(wildcard tests/modules/*.c tests/lib/*.c))
