# SPDX-License-Identifier: GPL-2.0
"""The manual's container recipes. A chroot stands in for the engine, by Docker's documented rules.

It has an image's own /dev and a read-only /sys, and nothing of ours but what a recipe lends it.
"""

import argparse
import subprocess
from pathlib import Path

import yaml

from booting import STEPS, glass, take
from harness import case, same, write
from manual import STATS, recipe, shows_stats

# An image's ENTRYPOINT and CMD
ENTRYPOINT, ONLY_CMD = (['python3'], ['stats.py']), ([], ['python3', 'stats.py'])
# The recipe of release 0.3.0
RELEASED = '''docker run --device "$(realpath /dev/ssd13xx/1-003c/fb)" \\
    --volume /usr/local/bin/ssd13xx:/usr/bin/ssd13xx:ro \\
    --volume /usr/local/share/ssd13xx:/usr/share/ssd13xx:ro \\
    IMAGE python3 /usr/bin/ssd13xx run python3 stats.py'''


def start(command, devices, volumes, environment):
    write(Path('/tmp/stats.py'), STATS)
    mounts = [*((path, path) for path in ('/usr/lib', '/usr/lib64', '/usr/bin/python3', '/sys')),
              ('/usr/lib', '/lib'), ('/usr/lib64', '/lib64'), ('/tmp/stats.py', '/stats.py'),
              *(f'/out/local{volume}'.split(':')[:2] for volume in volumes)]
    script = ['mkdir -p /image', 'mount -t tmpfs none /image', 'cd /image', 'mkdir dev proc',
              'mount -t proc none proc', f'cp -a /dev/null {" ".join(devices)} dev']
    for source, target in mounts:
        script += [f'mkdir -p .{target}' if Path(source).is_dir() else
                   f'mkdir -p .{Path(target).parent}; touch .{target}',
                   f'mount -o bind {source} .{target}', f'mount -o remount,bind,ro .{target}']
    script += ['exec /usr/bin/env -i PATH=/usr/bin "$@"']
    done = subprocess.run(['/usr/bin/unshare', '-m', '--propagation', 'unchanged',
                           'sh', '-ec', '\n'.join(script), 'sh', *environment,
                           '/usr/sbin/chroot', '.', *command], capture_output=True, text=True)
    assert done.returncode == 0 and shows_stats(), done.stderr


@case(entrypoint=(recipe('docker'), ENTRYPOINT), only_cmd=(recipe('docker'), ONLY_CMD),
      with_the_command=(recipe('docker-command'), ENTRYPOINT), released=(RELEASED, ONLY_CMD))
def docker(line, image):
    take(STEPS)
    words = subprocess.check_output('docker() { printf "%s\\n" "$@"; }\n' +
                                    line.replace('1-003c', glass().name), shell=True, text=True)
    parser = argparse.ArgumentParser()
    for option in 'device', 'volume', 'env', 'entrypoint':
        parser.add_argument(f'--{option}', action='append', default=[])
    parser.add_argument('image', choices=['IMAGE'])
    parser.add_argument('command', nargs=argparse.REMAINDER)
    args = parser.parse_args(words.splitlines()[1:])
    entrypoint, cmd = (args.entrypoint, []) if args.entrypoint else image
    start(entrypoint + (args.command or cmd), args.device, args.volume, args.env)


@case
def compose():
    take(STEPS)
    service, = yaml.safe_load(recipe('compose'))['services'].values()
    same(service.pop('image'), 'IMAGE')
    start(sum(ENTRYPOINT, []), **service)
