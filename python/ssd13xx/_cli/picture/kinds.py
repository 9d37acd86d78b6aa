# SPDX-License-Identifier: GPL-2.0
"""What a file is, by its first bytes, so that a refusal can say what to do with it."""

from __future__ import annotations

import re

ENOUGH = 1024
PICTURES = {
    'PNG': rb'\x89PNG',
    'JPEG': rb'\xff\xd8\xff',
    'GIF': rb'GIF8[79]a',
    'WebP': rb'RIFF....WEBP',
    'BMP': rb'BM.{12}.\0\0\0',
    'TIFF': rb'II[*+]\0|MM\0[*+]',
    'PNM': rb'P[1-7Ff]\s',
}
VIDEOS = {
    # HEIC and AVIF pictures come in the same wrapping.
    'MP4 and QuickTime': rb'....(ftyp(?!hei|hev|mif|msf|avi|crx|M4A)|moov|mdat|wide)',
    'Matroska and WebM': rb'\x1a\x45\xdf\xa3',
    'AVI': rb'RIFF....AVI ',
    'MPEG': rb'\0\0\x01[\xb3\xba]',
    'MPEG transport stream': rb'(....)?(G.{187}(....)?){3}G',
    "H.264 and H.265, as from a Pi's camera": rb'\0\0\0\x01[\x09\x27\x40\x46\x67]',
    'Ogg': rb'OggS.*(theora|fishead)',
    'Flash': rb'FLV\x01',
    'Windows Media': rb'\x30\x26\xb2\x75',
}
VIDEO_ADVICE = 'it is a video: Documentation/using.md has an ffmpeg command that plays it'


def of_picture(start: bytes) -> str | None:
    return next((name for name, mark in PICTURES.items() if re.match(mark, start, re.S)), None)


def is_video(start: bytes) -> bool:
    return not of_picture(start) and any(re.match(mark, start, re.S) for mark in VIDEOS.values())


def why_unread(kind: str | None) -> str:
    """Say why Pillow made nothing of a picture of that kind."""
    if kind:
        return (f'it is a kind of {kind} that this command does not know, or it is damaged: '
                'save it as a new PNG with another program')
    *others, last = PICTURES
    return f'it is not a {", ".join(others)} or {last} picture'
