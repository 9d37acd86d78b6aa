# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Shared by this folder's suites.

HERE=$TOP/tests/devicetree
# shellcheck disable=SC2034 # the suites use it
SOURCES=$TOP/dt-bindings/overlays

# rows TABLE: its lines, less comments and the space around each bar.
rows() {
	sed -E '/^(#|$)/d; s/[[:space:]]*\|[[:space:]]*/|/g' "$1"
}

# silent COMMAND...
silent() {
	local output

	output=$("$@" 2>&1) && [ -z "$output" ] && return
	echo "$output"
	return 1
}

# overlay_board: make board.dts and checks in OUT from the cases on standard input.
overlay_board() {
	cat >"$OUT/cases"
	scripts/overlays "$OUT/overlays" &&
		python3 -B "$HERE/board.py" "$OUT/overlays" "$OUT/cases" "$OUT"
}

# light_board: one test for each of its cases.
light_board() {
	relay scripts/vm -p -T 300 -b "$OUT/board.dts" -o "$OUT" tests/devicetree/light-guest.sh
}
