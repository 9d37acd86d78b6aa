# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# In the guest: each panel of board.dts shows the picture that is drawn on it.
set -e
modprobe -a ssd13xx-sim ssd13xx-i2c ssd13xx-spi
light mono /out/mono.pgm
light grey /out/grey.pgm
