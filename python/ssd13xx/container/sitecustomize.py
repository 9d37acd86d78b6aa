# SPDX-License-Identifier: GPL-2.0
"""With this folder on PYTHONPATH, every Python program starts as under "ssd13xx run".

People's containers name the folder, as Documentation/starting.md tells them to. It must stay.
"""

import importlib
import os
import sys

HERE = os.path.dirname(os.path.abspath(__file__))
STARTUP = os.path.join(os.path.dirname(HERE), '_run', 'startup')

# Under the command itself, that folder has had its turn already.
if STARTUP not in os.environ.get('PYTHONPATH', '').split(os.pathsep):
    sys.path[:] = [STARTUP if os.path.abspath(folder) == HERE else folder for folder in sys.path]
    del sys.modules[__name__]
    importlib.import_module(__name__)
