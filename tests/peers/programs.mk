# SPDX-License-Identifier: GPL-2.0
PROGRAMS += peers
peers-srcs := tests/bench/client.c $(wildcard tests/peers/*.c tests/lib/*.c)
