# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The suites' names and their files.

# Names from earlier releases, which `make test SUITES=` still takes.
declare -A OLD_NAMES=(
	[bindings]=devicetree-binding
	[clone]=install-clone
	[coverage]=coverage-lines
	[family]=scenarios-family
	[in-tree]=install-in-tree
	[kernels]=install-kernels
	[overlays]=devicetree-overlays
	[package]=install-deb
	[pictures]=scenarios-qemu
	[presets]=devicetree-presets
	[rivals]=devicetree-precedence
	[soak]=faults-soak
	[traffic]=bench-traffic
)

# suite_name FILE: tests/faults/run is faults, and tests/faults/slow-soak is faults-soak.
suite_name() {
	sed -E 's#/(run|slow)(-[^/]*)?$#\2#; s#.*/##' <<<"$1"
}

# suite_files run|slow: those of plain `make test`, or those left out of it.
suite_files() {
	find tests -mindepth 2 -maxdepth 2 -type f -regex ".*/$1\(-[^./]*\)?" | sort
}

# suite_file NAME
suite_file() {
	local file

	for file in $(suite_files run) $(suite_files slow); do
		if [ "$(suite_name "$file")" = "${OLD_NAMES[$1]:-$1}" ]; then
			echo "$file"
			return
		fi
	done
	return 1
}
