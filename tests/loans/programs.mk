# SPDX-License-Identifier: GPL-2.0
PROGRAMS += stripes
stripes-srcs := tests/loans/stripes.c
