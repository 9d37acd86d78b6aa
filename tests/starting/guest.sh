#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# In the guest: add the users, start udev with our rules, load nothing, and run a command.
set -e

mkdir -p /etc/udev/rules.d /run /home/pi /var
ln -s /run /var/run
chmod 1777 /tmp
cp packaging/60-ssd13xx.rules /etc/udev/rules.d
# Each case loads the modules itself, when it wants the panel to come.
ln -s /dev/null /etc/udev/rules.d/80-drivers.rules
printf '%s\n' root:x:0: video:x:44:pi pi:x:1000: >/etc/group
printf '%s\n' root:x:0:0::/root:/bin/sh pi:x:1000:1000::/home/pi:/bin/sh >/etc/passwd
chown pi /home/pi
# The host's link to it is absolute, and leads into the guest's own /bin.
ln -s /usr/bin/udevadm /bin/udevadm
/usr/lib/systemd/systemd-udevd --daemon >/dev/kmsg 2>&1
exec "$@"
