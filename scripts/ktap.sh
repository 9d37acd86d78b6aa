# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
# Test results in KTAP, for shell scripts on the host and in the guest.

# The totals are in a file, so that a check in a pipeline or a subshell counts.
ktap_totals=${ktap_totals:-/tmp/ktap.$$}
echo 0 0 >"$ktap_totals"

# ktap_result 'ok'|'not ok' NAME
ktap_result() {
	local cases failures

	read -r cases failures <"$ktap_totals"
	[ "$cases" != 0 ] || echo 'KTAP version 1'
	[ "$1" = ok ] || failures=$((failures + 1))
	echo "$((cases + 1)) $failures" >"$ktap_totals"
	printf '%s %d %s\n' "$1" $((cases + 1)) "$2"
}

# check NAME COMMAND...: one case. The first step of COMMAND to fail fails it.
# Inside an "if", or before && or ||, the shell would run on past that step.
check() (
	set +e
	(
		: "${2:?check needs a command}"
		shift
		set -e
		# shellcheck disable=SC3028,SC3041,SC3047
		if [ "${BASH_VERSION:-}" ]; then
			set -E
			trap 'echo "failed: $BASH_COMMAND" >&2' ERR
		fi
		"$@"
	) >"$ktap_totals.output" 2>&1
	# shellcheck disable=SC2181
	if [ $? = 0 ]; then
		ktap_result ok "$1"
	else
		awk '{ print "# " $0 }' "$ktap_totals.output"
		ktap_result 'not ok' "$1"
	fi
)

# ktap_copy NAME: take over the cases of one or more KTAP documents, and hold each to its plan.
ktap_copy() {
	local line planned='' seen=0 begun='' failed='' fault=''

	while IFS= read -r line; do
		case $line in
		'KTAP version '*)
			[ -z "$begun" ] || ktap_audit
			begun=1 planned='' seen=0
			;;
		1..*) planned=${line#1..} ;;
		'ok '*)
			seen=$((seen + 1))
			ktap_result ok "${line#ok [0-9]* }"
			;;
		'not ok '*)
			seen=$((seen + 1)) failed=1
			ktap_result 'not ok' "${line#not ok [0-9]* }"
			;;
		'ktap status '*)
			ktap_audit
			[ "${line##* }" = 0 ] || [ "$failed" ] ||
				fault="${fault:+$fault, and }exited with status ${line##* }"
			;;
		?*) printf '%s\n' "$line" ;;
		esac
	done
	[ -z "$fault" ] || ktap_result 'not ok' "$1 $fault"
}

ktap_audit() {
	if [ "$seen" = 0 ]; then
		fault='ran no case'
	elif [ -z "$planned" ]; then
		fault='printed no plan'
	elif [ "$seen" != "$planned" ]; then
		fault="ran $seen cases of $planned"
	fi
}

# Results and errors meet in one log, where half a line would hide the result that follows it.
ktap_whole_lines() {
	local line

	while IFS= read -r line || [ "$line" ]; do
		printf '%s\n' "$line"
	done
}

# relay COMMAND...: the cases that COMMAND prints become this script's own. One more
# fails if it ran none, broke its plan, or exited with an error that no case explains.
relay() (
	set +e
	{
		{
			("$@") 2>&1 >&3 3>&-
			printf '\nktap status %d\n' $? >&3
		} | ktap_whole_lines >&2
	} 3>&1 | ktap_copy "$1"
)

# finish [CASES]: a script's last line. It prints the plan, so a script that stops early
# has none. Give CASES where a loop might run too few times.
# shellcheck disable=SC2120
finish() {
	local cases failures

	read -r cases failures <"$ktap_totals"
	rm -f "$ktap_totals" "$ktap_totals.output"
	echo "1..${1:-$cases}"
	[ "$failures" = 0 ] && [ "$cases" != 0 ] && [ "$cases" = "${1:-$cases}" ]
}
