# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A simulated board whose panels come from the overlays, one to a slot.

# slot_source SLOT BUS GLASS: the header leads both boards' pins to the slot's lines.
slot_source() {
	cat <<-END
	$1: $1 {
		SIM_SLOT; SIM_PWM;
		$3
		$1_bus: $2 { SIM_BUS; };
		$1_pads: pads { };
		$1_header: header { HEADER($1); };
	};
	END
}

# glass_source OVERLAY GLASS PARAMETERS: the glass, wired as the parameters say.
glass_source() {
	local index=0 wiring=

	[[ ,$3, != *,@(address=0x3d|cs=1),* ]] || index=1
	[[ $1$3 != *@(spi|switched|reset_pin)* || $3 == *no_reset* ]] || wiring+=' reset-line;'
	[[ $3 != *spi_3wire* ]] || wiring+=' three-wire;'
	[[ $3 != *pwm=* ]] || wiring+=' needs-pwm;'
	echo "glass$index { GLASS_${2^^};$wiring };"
	[[ $1 != *switched ]] || echo 'SWITCHED(logic); SWITCHED(vcc);'
}

bus_of() {
	if [[ $1 == *i2c* ]]; then echo i2c; else echo spi; fi
}

# aim TREE SLOT OVERLAY PARAMETERS: make the labels that it uses name this slot.
aim() {
	local bus label
	local -A labels

	bus=/$2/$(bus_of "$3")
	if [[ $4 =~ bus=([^,]+) ]]; then
		fdtput -t s "$1" /aliases "${BASH_REMATCH[1]}" "$bus"
		bus=/nowhere
	fi
	case $3 in
	i2c) labels=([i2c1]=$bus [gpio]=/$2/header [pwm]=/$2) ;;
	spi) labels=([spi0]=$bus [gpio]=/$2/header) ;;
	*) labels=([i2c2]=$bus [spi0]=$bus [gpio1]=/$2/header [am33xx_pinmux]=/$2/pads) ;;
	esac
	for label in "${!labels[@]}"; do
		fdtput -t s "$1" /__symbols__ "$label" "${labels[$label]}"
	done
}

# overlay_board TREE CASES: a case is a line SLOT|OVERLAY|GLASS|PARAMETERS[|...].
overlay_board() {
	local slot overlay glass parameters

	{
		echo '#include "header.dtsi"'
		echo '/ { aliases { }; chosen { };'
		while IFS='|' read -r slot overlay glass parameters _; do
			slot_source "$slot" "$(bus_of "$overlay")" \
				"$(glass_source "$overlay" "$glass" "$parameters")"
		done <"$2"
		echo '};'
	} | cpp -nostdinc -undef -x assembler-with-cpp -I "$TOP/tests/lib" -I "$TOP/tests/dt" |
		dtc -q -@ -o "$1"

	while IFS='|' read -r slot overlay glass parameters _; do
		aim "$1" "$slot" "$overlay" "$parameters"
		if [[ $overlay == bone-* && $parameters ]]; then
			"$TOP/scripts/overlays" "$OUT/bone" "$(bus_of "$overlay")" \
				"${parameters%%,*}" "$parameters" >/dev/null
			fdtoverlay -i "$1" -o "$1" "$OUT/bone/ssd13xx-$overlay-${parameters%%,*}.dtbo"
		elif [[ $overlay == bone-* ]]; then
			fdtoverlay -i "$1" -o "$1" "$OUT/overlays/ssd13xx-$overlay.dtbo"
		else
			apply "$1" "ssd13xx-$overlay" "$parameters"
		fi
	done <"$2"
	fdtput -r "$1" /__symbols__ /aliases /chosen
}
