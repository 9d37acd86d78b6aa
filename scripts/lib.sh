# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by the build scripts: messages, the cache, and Debian's packages.

if [[ $OSTYPE != linux* ]]; then
	echo "This needs Linux. For the demo and the tests, use Debian 12 or 13 in a virtual machine." >&2
	exit 1
fi

# os_release KEY. Tests point SSD13XX_ROOT at a made-up system.
os_release() {
	sed -n "s/\"//g; s/^$1=//p" "${SSD13XX_ROOT:-}/etc/os-release" 2>/dev/null || true
}

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/ssd13xx
HOST_SUITE=$(os_release VERSION_CODENAME)
PATH=$PATH:/usr/sbin:/sbin
export TOP HOST_SUITE

# These scripts choose their own kernels, whatever the calling make was told.
unset MAKEFLAGS MAKELEVEL MFLAGS ARCH CROSS_COMPILE KDIR
shopt -s inherit_errexit

say() {
	echo "$*" >&2
}

die() {
	say "${0##*/}: $*"
	exit 1
}

can_be_root() {
	[ "$(id -u)" = 0 ] || command -v sudo >/dev/null
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# quietly COMMAND...: show the command's output only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1) || { say "$output"; return 1; }
}

# kernel_sources FIND_ARG...: the files, less what a plain `make` leaves there.
kernel_sources() {
	find "$@" -type f ! -name '.*' ! -name '*.o' ! -name '*.ko' ! -name '*.mod*' \
		! -name modules.order ! -name Module.symvers
}

# release_of KDIR: what `uname -r` says on that kernel.
release_of() {
	sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' "$1/include/generated/utsrelease.h"
}

# cached NAME COMMAND...: print the cache's folder NAME, which COMMAND, run
# inside it, fills the first time.
cached() (
	dir=$CACHE/$1
	shift
	mkdir -p "${dir%/*}"
	exec 9>"$dir.lock"
	flock 9
	if [ ! -e "$dir/.done" ]; then
		rm -rf "$dir"
		mkdir "$dir"
		cd "$dir" || exit
		"$@" >&2
		touch .done
	fi
	echo "$dir"
)

# mirror SUITE: where the system's apt gets that suite of Debian's. Other vendors name their
# suites after Debian's, so go by the origin in the Release file. Until apt has fetched those,
# take a source with a main component, and for choice one at Debian's usual path.
mirror() {
	# shellcheck disable=SC2016
	local format='$(REPO_URI) $(RELEASE) $(COMPONENT) $(CODENAME) $(ORIGIN)'

	{
		apt-get indextargets --format "known $format"
		apt-get indextargets --no-release-info --format "listed $format"
	} | awk -v suite="$1" '
		$1 == "known" && (NF != 6 || $6 != "Debian") { foreign[$2, $3] }
		$4 != "main" || ($2, $3) in foreign { next }
		$1 == "known" && $5 == suite { print 1, $2 }
		$1 == "listed" && $3 == suite { print ($2 ~ /\/debian(-security)?\/$/ ? 2 : 3), $2 }
	' | sort -s -k 1,1 | sed -n '1s/^. //p'
}

# apt_sources SUITE [deb-src]: sources.list lines for any Debian suite.
apt_sources() {
	local deb="${2:-deb} [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]"
	local main security

	main=$(mirror "$HOST_SUITE")
	security=$(mirror "$HOST_SUITE-security")
	[ "$main" ] || die "apt has no source for Debian $HOST_SUITE"
	echo "$deb $main $1 main"
	if [ "$security" ] && [[ $1 != *-backports ]]; then
		echo "$deb $security $1-security main"
	fi
}

# private_apt SUITE ARCH TOOL ARG...: apt-get or apt-cache on a state of our
# own, so that the system gains no architecture and no suite. ARCH may be "source".
private_apt() (
	state=$CACHE/apt/$1-$2 type=deb
	[ "$2" != source ] || type="deb-src"
	options=(-o "Dir::State=$state" -o "Dir::State::status=/dev/null"
		-o "Dir::Cache=$state" -o "Dir::Etc::SourceList=$state/sources.list"
		-o "Dir::Etc::SourceParts=$state/none" -o "Dir::Etc::PreferencesParts=$state/none"
		-o "APT::Architecture=$2" -o "APT::Architectures=$2"
		-o Acquire::Languages=none -o Acquire::Retries=3
		-o "APT::Sandbox::User=$(id -un)")
	mkdir -p "$state"/{lists/partial,none}
	exec 8>"$state/.lock"
	flock 8
	# Point releases leave the mirror, so an old index is of no use.
	if [ -z "$(find "$state" -maxdepth 1 -name .updated -mmin -360)" ]; then
		apt_sources "$1" "$type" >"$state/sources.list"
		quietly apt-get "${options[@]}" --error-on=any update
		touch "$state/.updated"
	fi
	"$3" "${options[@]}" "${@:4}"
)

# unpack DIR SUITE ARCH PACKAGE...: the packages' files, without installing.
unpack() (
	mkdir -p "$1/.debs"
	cd "$1/.debs" || exit
	quietly private_apt "$2" "$3" apt-get download "${@:4}"
	for deb in *.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink -C ..
	done
	cd .. && rm -r .debs
)

# unpack_root DIR SUITE ARCH PACKAGE...: those and all that they need, with a merged /usr.
unpack_root() {
	local packages

	mkdir -p "$1"/usr/{bin,sbin,lib}
	ln -s usr/{bin,sbin,lib} "$1"
	packages=$(private_apt "$2" "$3" apt-get install --simulate --no-install-recommends "${@:4}" |
		awk '$1 == "Inst" { print $2 }')
	# shellcheck disable=SC2086
	unpack "$1" "$2" "$3" $packages
}
