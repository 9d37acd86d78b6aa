#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Make the pictures of troubleshooting.md, by giving simulated glass the wrong parameters.
. "$(dirname "$0")/../../scripts/suite.sh"
. "$TOP/tests/devicetree/lib.sh"
set -e

overlay_board <<END
right|i2c|ssd1306_128x64|||
snow|spi|ssd1306_128x64|||
mirrored|i2c|ssd1306_128x64||segment_no_remap|
rows|i2c|ssd1306_128x64||ssd1306-128x32|
shifted|i2c|ssd1306_128x64||com_offset=16|
dim|i2c|ssd1306_128x64||default_brightness=30|
sh1106|i2c|sh1106_128x64|||
END

scripts/need demo
/usr/bin/python3 - "$OUT/card.pgm" <<END
import sys
from PIL import Image, ImageDraw

card = Image.new('1', (64, 32))
ImageDraw.Draw(card).text((4, 1), 'Top left', fill=1)
ImageDraw.Draw(card).text((4, 19), 'Bottom', fill=1)
card = card.resize((128, 64)).convert('L')
ImageDraw.Draw(card).rectangle((0, 0, 127, 63), outline=255)
card.save(sys.argv[1])
END

scripts/vm -b "$OUT/board.dts" -o "$OUT" tests/devicetree/symptoms-guest.sh

mkdir -p Documentation/symptoms
while IFS='|' read -r name _; do
	scripts/picture.py draw "$OUT/$name.pgm" "Documentation/symptoms/$name.png" >/dev/null
done <"$OUT/cases"
