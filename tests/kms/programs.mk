# SPDX-License-Identifier: GPL-2.0
PROGRAMS += kms
kms-srcs := $(filter-out %/exporter.c,$(wildcard tests/kms/*.c tests/lib/*.c))
