#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Makes Documentation/images/tones.png on the simulated board.
set -e
cd "$(dirname "$0")/../.."
out=build/out/tones

scripts/vm -b tests/scenarios/boards/all.dts -o $out tests/lib/load.sh tones
/usr/bin/python3 - $out <<'END'
import sys
from PIL import Image, ImageDraw

LABELS = ["mono", "mono, dithered", "mono, dithered, GAMMA_LUT 2.2",
          "grey", "grey, own table", "grey, own table, dithered"]
sheet = Image.new("L", (3 * 264 + 8, 2 * 152 + 4), 255)
for i, label in enumerate(LABELS):
    x, y = 8 + i % 3 * 264, 8 + i // 3 * 152
    glass = Image.open(f"{sys.argv[1]}/tone{i}.pgm").crop((0, 0, 128, 64))
    sheet.paste(glass.resize((256, 128), Image.NEAREST), (x, y))
    ImageDraw.Draw(sheet).text((x, y + 131), label, fill=0)
sheet.save("Documentation/images/tones.png", optimize=True)
END
