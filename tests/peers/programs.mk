# SPDX-License-Identifier: GPL-2.0
PROGRAMS += peers
peers-srcs := $(wildcard tests/peers/*.c tests/lib/*.c)
