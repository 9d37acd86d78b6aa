# SPDX-License-Identifier: GPL-2.0
"""What programs do with the Python module. It is imported only where there is one."""

import inspect

import ssd13xx
import ssd13xx.luma
from luma.core.render import canvas
from PIL import Image


def names():
    """List what the module offers, and each way in which it takes an argument."""
    for module in ssd13xx, ssd13xx.luma:
        for name in module.__all__:
            thing = getattr(module, name)
            members = inspect.getmembers(thing) if inspect.isclass(thing) else []
            for member, value in [('', thing), *members]:
                if not member.startswith('_'):
                    yield from ways_to_call(f'{module.__name__}.{name}.{member}', value)


def ways_to_call(name, value):
    yield name
    if inspect.isfunction(getattr(value, '__init__', None)) or inspect.isfunction(value):
        for place, argument in enumerate(inspect.signature(value).parameters.values()):
            yield f'{name} takes {argument.name} in place {place}'
            if argument.default is not argument.empty:
                yield f'{name} takes {argument.name}={argument.default!r}'


def refusal(function, *args):
    try:
        function(*args)
    except ssd13xx.Error:
        return 'refused'
    return 'taken'


def steps():
    """Use the only panel, and give each step's name and result as soon as it is done."""
    yield 'names', ssd13xx.names()
    yield 'wrong name', refusal(ssd13xx.Screen, 'none')
    with ssd13xx.Screen(ssd13xx.names()[0]) as screen:
        yield 'facts', [screen.name, screen.size, screen.bits, screen.mode]
        picture = Image.open('/out/corpus/landscape.jpg').resize(screen.size)
        for mode in '1', 'L', 'LA', 'P', 'RGBA', 'CMYK', 'RGB':
            yield f'show {mode}', screen.show(picture.convert(mode))
        yield 'wrong size', refusal(screen.show, Image.new('L', (3, 3)))
        yield 'blank', screen.blank()
        yield 'unblank', screen.unblank()
        for level in 0, 100, 255, 256:
            yield f'brightness {level}', [refusal(setattr, screen, 'brightness', level),
                                          screen.brightness]
    yield 'closed', None
    for turns in range(4):
        device = ssd13xx.luma.Device(rotate=turns)
        with canvas(device) as pen:
            pen.polygon((0, 0, 20, 0, 0, 12), 'white')
        yield f'luma {turns}', [device.size, device.mode]
        yield f'luma {turns} hide', device.hide()
        yield f'luma {turns} show', device.show()
        device.persist = turns % 2
        yield f'luma {turns} cleanup', device.cleanup()
