# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034,SC2154
# A clean root with several versions to install. The releases come from git's history.
# The kernel is a made-up one, as the other suites try the real build.

RELEASES=()
declare -A COMMITS
while read -r version commit; do
	RELEASES+=("$version")
	COMMITS[$version]=$commit
	if ! git cat-file -e "$commit" 2>/dev/null; then
		say "WARNING: no upgrade was tried, as git's history lacks the release $commit."
		ktap_result ok "upgrade # SKIP git's history lacks the release $commit"
		finish
		exit
	fi
done < <(grep -v '^#' tests/released/releases.txt)

. tests/install/root.sh
NOW=$(packaging/version)
NEXT=$NOW.1
KERNEL=6.12.1-fake

# root_with NAME...: each is a release, "now", or "next", which differs from that only in its
# number. Its source is in /tmp/NAME, and its package in build/ there.
root_with() {
	local name

	new_root
	in_root rm -r "/lib/modules/$RELEASE"
	add_kernel $KERNEL
	for name; do
		if [ "${COMMITS[$name]:-}" ]; then
			git archive --prefix="$name/" "${COMMITS[$name]}" | tar -x -C "$work"
		else
			copy_checkout "$work/$name"
		fi
		[ "$name" != next ] || sed -i "1s/($NOW)/($NEXT)/" "$work/next/debian/changelog"
		make -C "$work/$name" deb
		as_root cp -r "$work/$name" "$ROOT/tmp"
	done
}

# With the PATH that sudo gives, where /usr/local comes first.
as_sudo() {
	in_root env PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin "$@"
}

# install_by package|dpkg|clone NAME
install_by() {
	local deb="/tmp/$2/build/ssd13xx-dkms_*_all.deb"

	case $1 in
	package)
		# With no terminal, debconf's usual frontends would skip the script "config".
		as_sudo sh -c "DEBIAN_FRONTEND=noninteractive \
			apt-get install -y --reinstall --allow-downgrades $deb"
		;;
	dpkg) as_sudo sh -c "dpkg -i $deb" ;;
	clone) as_sudo make -C "/tmp/$2" install KDIR=/lib/modules/$KERNEL/build ;;
	esac
}

in_dkms() {
	in_root dkms status | cut -d , -f 1 | uniq
}
