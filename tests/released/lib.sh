# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# Sets versions and commits to those of the releases, or ends the suite if git lacks them.

mapfile -t versions < <(awk '!/^#/ { print $1 }' tests/released/releases.txt)
mapfile -t commits < <(awk '!/^#/ { print $2 }' tests/released/releases.txt)
if ! git rev-list --quiet "${commits[@]}" -- 2>/dev/null; then
	echo '# *** SKIPPED: the releases were NOT compared, as there is no git history here. ***'
	ktap_result ok 'releases # SKIP no history'
	finish
	exit
fi
