# SPDX-License-Identifier: GPL-2.0
"""ssd13xx show stays under 200 MB. As a program, this shows a file and prints its peak memory."""

import re
import resource
import subprocess
import sys
from pathlib import Path
from unittest import mock

from PIL import Image

from harness import attempt, case, same, write
from images import halves, mean, saved
from previews import OUT, previewing
from ssd13xx._cli.picture import playing

LARGEST, PANEL, LIMIT = (6000, 4160), (160, 128), 200_000_000


def run(file, cap=resource.RLIM_INFINITY):
    """Its status and its complaint, under that cap on its address space."""
    done = subprocess.run([sys.executable, '-B', __file__, file], capture_output=True, text=True,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap)))
    assert done.stdout and int(done.stdout) < LIMIT, done
    return done.returncode, done.stderr


def long_film():
    """Two frames, and the last of them over and over."""
    frames = [halves('L', 0, 255, PANEL), halves('L', 255, 0, PANEL)]
    one = saved(frames[0], 'GIF')
    two = saved(frames[0], 'GIF', save_all=True, append_images=frames[1:])
    start = two.index(b'\0,\0\0\0\0', len(one) - 20) + 1
    return two[:-1] + two[start:-1] * 2998 + b';'


@case(webp=lambda: saved(halves('RGB', 'white', 'black', LARGEST), 'WEBP', method=0),
      png=lambda: saved(halves('LA', (255, 255), (0, 0), LARGEST), compress_level=1),
      gif_of_3000_frames=long_film)
def fits(make):
    same(run(write(OUT / 'large', make()), LIMIT), (0, ''))
    got = Image.open(OUT / 'shown.png')
    same([mean(got, (left, 16, left + 70, 112)) for left in (0, 90)], [255, 0])


def two_large_frames(kind, size, **options):
    frames = [halves('L', 0, 255, size), halves('L', 255, 0, size)]
    return saved(frames[0], kind, save_all=True, append_images=frames[1:], **options)


@case(with_no_cap=(lambda: two_large_frames('WEBP', (4000, 4000), lossless=True, method=0),
                   resource.RLIM_INFINITY),
      with_a_low_cap=(lambda: saved(Image.new('LA', LARGEST), compress_level=1), 100_000_000),
      inside_libjpeg=(lambda: saved(Image.new('L', (8000, 8000)), 'JPEG', progressive=True),
                      100_000_000))
def refused(make, cap):
    status, complaint = run(write(OUT / 'large', make()), cap)
    assert status == 1 and re.fullmatch('.*needs too much memory.*\n', complaint), complaint


def last_frame_only(screen, frames, plays):
    frames[-1].image().save(OUT / 'shown.png')


if __name__ == '__main__':
    with previewing(PANEL, 16), mock.patch.object(playing, 'play', last_frame_only):
        result = attempt('show', sys.argv[1])
    sys.stderr.write(result.err)
    print(1024 * int(re.search(r'VmHWM:\s*(\d+)', Path('/proc/self/status').read_text())[1]))
    sys.exit(result.status)
