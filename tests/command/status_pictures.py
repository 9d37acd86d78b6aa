# SPDX-License-Identifier: GPL-2.0
"""Usage: status_pictures.py. Draws the status screen's pictures in Documentation/images again.

The readings are made up.
"""

import math
import sys
from argparse import Namespace
from datetime import datetime
from ipaddress import IPv4Address
from pathlib import Path
from unittest import mock

from PIL import Image, ImageChops, ImageOps

TOP = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TOP / 'python'))
from ssd13xx._cli.status import network, page, readings  # noqa: E402

GIB = 1024**3
ZOOM, GAP = 3, 12
clock = mock.Mock(return_value=0)


def busy(_):
    minutes = clock() / 60
    percent = 24 + 12 * math.sin(3 * minutes) * math.sin(minutes) + 50 * (6 < minutes < 7.5)
    return {'busy': percent, 'idle': 100 - percent}


def glass(rows='', size=(128, 64), bits=1, two_colours=False):
    args = Namespace(rows=rows and page.row_list(rows), interval=3)
    for clock.return_value in range(0, 800, args.interval):
        page.sample(args)
    picture = page.draw(args, size, bits, 0)[0].convert('RGB')
    if two_colours:
        tint = Image.new('RGB', size, '#38c8ff')
        tint.paste('#ffd828', (0, 0, size[0], 16))
        picture = ImageChops.multiply(picture, tint)
    picture = ImageOps.expand(picture, 3)
    return picture.resize((ZOOM * picture.width, ZOOM * picture.height), Image.Resampling.NEAREST)


def save(name, *columns):
    sheet = Image.new('RGBA', (4000, 4000))
    left = 0
    for column in columns:
        top = 0
        for picture in column:
            sheet.paste(picture, (left, top))
            top += picture.height + GAP
        left += max(picture.width for picture in column) + GAP
    sheet.crop(sheet.getbbox()).save(TOP / f'Documentation/images/{name}.png', optimize=True)


with mock.patch('time.monotonic', clock), mock.patch('os.cpu_count', return_value=2), \
        mock.patch.object(readings.Meter, 'per_second', busy), \
        mock.patch.multiple(
            readings, host=lambda: 'raspberrypi', load=lambda: 0.52, celsius=lambda: 47.2,
            now=lambda: datetime(2026, 3, 9, 14, 37),
            memory=lambda: readings.Space(0.31, 1.15 * GIB, 3.7 * GIB),
            disk=lambda path: readings.Space(0.62, 17 * GIB, 29 * GIB)), \
        mock.patch.multiple(
            network, best_address=lambda: network.Address('eth0', IPv4Address('192.168.1.120')),
            wifi_levels=lambda: {'wlan0': -61}, wifi_name=lambda interface: 'Attic'):
    save('status', [glass()], [glass(two_colours=True)])
    save('status-sizes', [glass(size=(256, 64), bits=4), glass(size=(128, 32))],
         [glass(size=(128, 128), bits=16)])
    save('status-rows', [glass('date,clock:big,address'), glass('host,cpu:graph,memory:total')],
         [glass('cpu,memory,temperature:f'),
          glass('clock:12h,wifi,cpu:dial,memory:dial,disk:dial')])
