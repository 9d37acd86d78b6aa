# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# dt-schema, loaded with our binding and the kernel's schemas that it refers to.

BINDING=$TOP/dt-bindings/display/solomon,ssd13xx.yaml

# Debian 13 has the tools only in backports, so they are unpacked, not installed.
unpack_schema_tools() {
	local suite=$HOST_SUITE

	[ "$suite" = bookworm ] || suite+=-backports
	unpack . "$suite" "$(dpkg --print-architecture)" dt-schema
}

schema_tool() {
	PYTHONPATH=$schema_tools/usr/lib/python3/dist-packages \
		/usr/bin/python3 "$schema_tools/usr/bin/$1" "${@:2}"
}

# Also sets SOURCE, a kernel tree.
load_schemas() {
	local bindings

	"$TOP/scripts/need" dt
	schema_tools=$(cached "dt-schema-$HOST_SUITE" unpack_schema_tools)
	SOURCE=$("$TOP/scripts/fetch" source)
	mkdir -p "$OUT"/schemas/{display/panel,spi}
	cp "$BINDING" "$OUT/schemas/display"
	bindings=$SOURCE/Documentation/devicetree/bindings
	cp "$bindings"/spi/*peripheral-props.yaml "$OUT/schemas/spi"
	cp "$bindings"/display/panel/{panel-common,panel-timing,display-timings}.yaml \
		"$OUT/schemas/display/panel"
	# It only warns of a schema that it drops, after which every node would pass.
	silent schema_tool dt-mk-schema -j -o "$OUT/schemas.json" "$OUT/schemas"
}

# complaints DTB...: what the binding objects to. The tool's status says nothing.
complaints() {
	schema_tool dt-validate -l solomon,ssd13xx -s "$OUT/schemas.json" "$@" 2>&1
}
