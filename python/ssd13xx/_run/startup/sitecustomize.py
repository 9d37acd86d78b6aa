# SPDX-License-Identifier: GPL-2.0
"""Python runs this as it starts, because "ssd13xx run" has put its folder on PYTHONPATH.

Every Python program below that command pays for this file, so it loads next to nothing.
"""

from __future__ import annotations

import fcntl
import importlib.util
import os
import sys
from types import ModuleType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from importlib.machinery import ModuleSpec
    from typing import Any

HERE = os.path.dirname(os.path.abspath(__file__))
# Under a name of its own, as the program may have another version of the ssd13xx module.
PACKAGE = '_ssd13xx_for_run'

# For each library, our file and the function in it that adapts the library.
# Programs keep their own copies of a library in any folder, so a name's end is enough.
ADAPTERS = {
    'luma.core.interface.serial': ('luma', 'adapt_buses'),
    'luma.oled.device': ('luma', 'adapt_devices'),
    'adafruit_ssd1306': ('adafruit', 'adapt_circuitpython'),
    'adafruit_blinka.microcontroller.generic_linux.i2c': ('i2c', 'adapt_blinka'),
    'adafruit_blinka.microcontroller.generic_linux.spi': ('spi', 'adapt_blinka'),
    'Adafruit_SSD1306': ('adafruit', 'adapt_old'),
    'SSD1306': ('adafruit', 'adapt_old'),
    'Adafruit_GPIO.SPI': ('spi', 'adapt_adafruit_gpio'),
    'smbus': ('i2c', 'adapt_smbus'),
    'smbus2': ('i2c', 'adapt_smbus'),
    'spidev': ('spi', 'adapt_spidev'),
    'digitalio': ('pins', 'adapt_digitalio'),
    'RPi.GPIO': ('pins', 'adapt_gpio'),
    'Adafruit_BBIO.GPIO': ('pins', 'adapt_gpio'),
    'lgpio': ('pins', 'adapt_lgpio'),
}
# I2C_SLAVE, I2C_SLAVE_FORCE and I2C_RDWR
I2C_REQUESTS = {0x703, 0x706, 0x707}


def load(file: str) -> ModuleType:
    if PACKAGE not in sys.modules:
        path = os.path.normpath(os.path.join(HERE, '../../__init__.py'))
        spec = importlib.util.spec_from_file_location(PACKAGE, path)
        assert spec and spec.loader
        sys.modules[PACKAGE] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules[PACKAGE])
    return importlib.import_module(f'{PACKAGE}._run.{file}')


class Watcher:
    """Shows i2c.py the calls that name an address on I2C."""

    def __init__(self) -> None:
        self.old: Any = fcntl.ioctl
        self.new: Any = None

    def ioctl(self, file: Any, request: int, *args: Any) -> Any:
        if request not in I2C_REQUESTS or not args:
            return self.old(file, request, *args)
        if not self.new:
            try:
                self.new = load('i2c').ioctl
            except Exception:
                self.new = lambda old, *args: old(*args)
        return self.new(self.old, file, request, *args)


class Loader:
    """Loads a library as its own loader would, and then adapts it."""

    def __init__(self, loader: Any, file: str, function: str):
        self.loader, self.file, self.function = loader, file, function

    def __getattr__(self, name: str) -> Any:
        return getattr(self.loader, name)

    def exec_module(self, library: ModuleType) -> None:
        self.loader.exec_module(library)
        try:
            load('adapting').adapt(library, self.file, self.function)
        except Exception as error:
            print(f'ssd13xx: "run" cannot serve this {library.__name__} ({error!r}): '
                  'start the program with "sudo ssd13xx run --direct"', file=sys.stderr)


class Finder:
    def find_spec(self, name: str, *where: Any) -> ModuleSpec | None:
        for library, adapter in ADAPTERS.items():
            if name == library or name.endswith('.' + library):
                break
        else:
            return None
        for finder in sys.meta_path[sys.meta_path.index(self) + 1:]:
            spec = finder.find_spec(name, *where) if hasattr(finder, 'find_spec') else None
            if spec:
                if hasattr(spec.loader, 'exec_module'):
                    spec.loader = Loader(spec.loader, *adapter)  # type: ignore[assignment]
                return spec
        return None


def run_next_sitecustomize() -> None:
    """The one that this file hides, if there is one."""
    sys.path[:] = [folder for folder in sys.path if os.path.abspath(folder) != HERE]
    ours = sys.modules.pop(__name__)
    if importlib.util.find_spec(__name__):
        importlib.import_module(__name__)
    else:
        sys.modules[__name__] = ours


sys.meta_path.insert(0, Finder())
vars(fcntl)['ioctl'] = Watcher().ioctl
run_next_sitecustomize()
