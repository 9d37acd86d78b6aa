# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For suites written in shell. They run in the checkout's top folder, and OUT
# is an empty folder of their own. ktap.sh has check, relay and finish.

set -uo pipefail
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"
. "$TOP/scripts/suites.sh"
OUT=$TOP/build/out/$(suite_name "$(realpath "$0")")${TARGET:+-$TARGET}
cd "$TOP" || exit
export PYTHONPATH=$TOP/tests/lib
rm -rf "$OUT"
mkdir -p "$OUT"
ktap_totals=$OUT/.totals
. "$TOP/scripts/ktap.sh"

# refuses REGEX COMMAND...: the command fails, and its message matches.
refuses() {
	local output

	if output=$("${@:2}" 2>&1); then
		die "'${*:2}' succeeded"
	fi
	grep -qE "$1" <<<"$output" || die "'${*:2}' did not say '$1' but: $output"
}
