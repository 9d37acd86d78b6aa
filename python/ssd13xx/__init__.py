# SPDX-License-Identifier: GPL-2.0
"""Draw on a small OLED panel that the ssd13xx driver holds.

    import ssd13xx
    from PIL import Image

    with ssd13xx.Screen() as screen:
        screen.show(Image.open('cat.png').resize(screen.size))

With no panel, Screen(preview='ssd1306-128x64') draws in the terminal.
ssd13xx.luma has a device for luma.core. Names that start with an underscore may change.
"""

from ._messages import Error, NoAnswerError, NoPanelError, NoPermissionError, SeveralPanelsError
from ._screen import Screen, names

__version__ = '0.4.0'
__all__ = ['Error', 'NoAnswerError', 'NoPanelError', 'NoPermissionError', 'Screen',
           'SeveralPanelsError', 'names']
