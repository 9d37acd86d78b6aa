#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: guest.sh [DRIVER...]
# In the guest: draw with each driver on its own slots.
tests/lib/load-peers.sh || exit
[ $# != 0 ] || set -- ssd130x fbtft luma

status=0
for driver; do
	[ "$driver" != luma ] || /usr/bin/python3 tests/lib/luma_server.py || exit
	DRIVER=$driver RESULTS=/out peers "*[/_]${driver}_*" || status=1
done
exit $status
