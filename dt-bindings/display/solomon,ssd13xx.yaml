# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd13xx.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: OLED panels with a Solomon SSD13xx controller, or one of its relatives

maintainers:
  - Ssd13xx maintainers <maintainers@users.noreply.ssd13xx.example>

description: |
  Small passive-matrix panels with 1-bit, 4-bit or colour pixels, on I2C or
  SPI. The compatible names a module, a common glass or a bare controller. The
  first two imply the size, the wiring of the glass and its drive values, so
  their nodes need only say how the board connects them. Any property that is
  given replaces the implied value.

  The properties come in two groups. Those of the first describe the hardware.
  Those of the second are policy: they choose how a board uses its panel from
  the first picture on, and a node is complete without them.

  On the compatibles that the ssd130x and ssd1307fb drivers also take, some
  existing nodes have a value out of range, of which the controller keeps only
  the low bits, such as a page offset of 8. Those draw a warning and still work.
  New nodes keep to the limits here.

properties:
  compatible:
    description:
      A bare controller's size is that of its RAM. A module or a common glass
      implies none of its bare controller's properties.
    oneOf:  # generated from the tables of controllers and presets
      # Bare controllers
      - enum:
          - chipwealth,ch1115
          - chipwealth,ch1116
          - sinowealth,sh1106
          - sinowealth,sh1107
          - solomon,ssd1305
          - solomon,ssd1306
          - solomon,ssd1307
          - solomon,ssd1309
          - solomon,ssd1315
          - solomon,ssd1316
          - solomon,ssd1322
          - solomon,ssd1325
          - solomon,ssd1327
          - solomon,ssd1331
          - solomon,ssd1351
          - solomon,ssd1362
          - solomon,ssd1363
      - enum:
          - solomon,ssd1305fb-i2c
          - solomon,ssd1306fb-i2c
          - solomon,ssd1307fb-i2c
          - solomon,ssd1309fb-i2c
        deprecated: true

      # Common glass and modules, which their controller may follow
      - items:
          - enum:
              - chipwealth,ch1115-128x64
          - const: chipwealth,ch1115
        minItems: 1
      - items:
          - enum:
              - chipwealth,ch1116-128x64
          - const: chipwealth,ch1116
        minItems: 1
      - items:
          - enum:
              - sinowealth,sh1106-128x64
          - const: sinowealth,sh1106
        minItems: 1
      - items:
          - enum:
              - sinowealth,sh1107-128x128
              - sinowealth,sh1107-64x128
          - const: sinowealth,sh1107
        minItems: 1
      - items:
          - enum:
              - solomon,ssd1305-128x32
              - solomon,ssd1305-128x64
          - const: solomon,ssd1305
        minItems: 1
      - items:
          - enum:
              - gooddisplay,blgdo0084b
              - midas,mcot128032cy
              - solomon,ssd1306-128x32
              - solomon,ssd1306-128x64
              - solomon,ssd1306-64x32
              - solomon,ssd1306-64x48
              - solomon,ssd1306-72x40
              - solomon,ssd1306-96x16
              - winstar,wea012864d
          - const: solomon,ssd1306
        minItems: 1
      - items:
          - enum:
              - solomon,ssd1307-128x39
          - const: solomon,ssd1307
        minItems: 1
      - items:
          - enum:
              - solomon,ssd1309-128x64
          - const: solomon,ssd1309
        minItems: 1
      - items:
          - enum:
              - solomon,ssd1315-128x64
          - const: solomon,ssd1315
        minItems: 1
      - items:
          - enum:
              - solomon,ssd1316-128x32
          - const: solomon,ssd1316
        minItems: 1
      - items:
          - enum:
              - solomon,ssd1322-128x64
              - solomon,ssd1322-256x64
          - const: solomon,ssd1322
        minItems: 1
      - items:
          - enum:
              - solomon,ssd1325-128x64
          - const: solomon,ssd1325
        minItems: 1
      - items:
          - enum:
              - dlc,dlc0150cnog
              - midas,mdob128128cv
              - solomon,ssd1327-128x128
              - solomon,ssd1327-128x96
              - solomon,ssd1327-96x96
          - const: solomon,ssd1327
        minItems: 1
      - items:
          - enum:
              - solomon,ssd1331-96x64
          - const: solomon,ssd1331
        minItems: 1
      - items:
          - enum:
              - solomon,ssd1351-128x128
              - solomon,ssd1351-128x96
          - const: solomon,ssd1351
        minItems: 1
      - items:
          - enum:
              - solomon,ssd1362-256x64
          - const: solomon,ssd1362
        minItems: 1
      - items:
          - enum:
              - solomon,ssd1363-256x128
          - const: solomon,ssd1363
        minItems: 1

  reg:
    maxItems: 1

  # Hardware: how the board connects the panel

  reset-gpios:
    description: The RES# pin. Several panels may share one line.

  dc-gpios:
    description:
      The D/C# pin on 4-wire SPI. Active means pixel data. Several panels may
      share one line.
    maxItems: 1

  solomon,spi-3wire:
    description:
      The module is strapped for 9-bit words that carry the D/C# bit. This is
      not the bus's spi-3wire, which means a shared data line.
    type: boolean

  solomon,ignore-nak:
    description:
      The module takes I2C transfers but never acknowledges them. The adapter
      must be able to go on regardless, as i2c-gpio can.
    type: boolean

  pwms:
    description: A PWM signal that must run while the panel is lit.
    maxItems: 1

  vdd-supply:
    description: Logic supply.

  vci-supply:
    description: Logic supply, under the name that the larger controllers use.

  vbat-supply:
    description:
      Input of the charge pump. With no logic supply named, it feeds the whole
      module.

  vcc-supply:
    description:
      External panel voltage, which turns the charge pump off. If it is the
      only supply named, it feeds the whole module and the pump stays on.

  solomon,gpio-converter:
    description:
      The controller's own GPIO pin switches the module's converter, and must be
      high for the panel to light.
    type: boolean

  # Hardware: the glass, and the controller that drives it

  width-mm: true
  height-mm: true
  rotation: true

  solomon,width:
    description: Pixels across the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 480

  solomon,height:
    description: Pixels down the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 16
    maximum: 160

  solomon,col-offset:
    description:
      RAM columns, in pixels, that come before the first one of the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 479

  solomon,page-offset:
    description:
      The 8-row page of RAM in which the picture starts. For a bare controller
      it is 1 by default, or 0 if the glass would not fit then.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  solomon,com-offset:
    description: Display offset, which moves the picture along the COM lines.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 159

  solomon,segment-no-remap:
    description: Column 0 of RAM goes to SEG0, not to the last SEG line.
    type: boolean

  solomon,segment-remap:
    description: Undoes a solomon,segment-no-remap that the compatible implies.
    type: boolean

  solomon,com-seq:
    description:
      Neighbouring rows are on neighbouring COM pins, not on opposite sides of
      the chip.
    type: boolean

  solomon,com-no-seq:
    description: Undoes a solomon,com-seq that the compatible implies.
    type: boolean

  solomon,com-invdir:
    description: The COM lines are scanned from last to first.
    type: boolean

  solomon,com-no-invdir:
    description: Undoes a solomon,com-invdir that the compatible implies.
    type: boolean

  solomon,com-lrremap:
    description: The two halves of the COM pins change places.
    type: boolean

  solomon,bgr:
    description:
      The glass has red and blue the other way round from the usual colour
      modules.
    type: boolean

  solomon,double-segments:
    description:
      Each pixel is fed by two neighbouring SEG pins. The width and the column
      offset still count pixels.
    type: boolean

  solomon,prechargep1:
    description:
      Display clocks in the first phase of a row, which discharges the pixels.
      On SH110x and CH111x the two phases change roles.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 31

  solomon,prechargep2:
    description:
      Display clocks in the second phase of a row, which charges them.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 15

  solomon,dclk-div:
    description: Oscillator cycles in one display clock.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 16

  solomon,dclk-frq:
    description: Oscillator step, from slowest to fastest.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15

  solomon,vcomh:
    description: Register value for the voltage of rows that are not selected.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  solomon,internal-iref:
    description:
      The module has no resistor on IREF and needs the chip's own current
      reference.
    type: boolean

  solomon,external-iref:
    description: Undoes a solomon,internal-iref that the compatible implies.
    type: boolean

  solomon,area-color-enable:
    description: Area colour mode.
    type: boolean

  solomon,low-power:
    description: Low-power display mode.
    type: boolean

  solomon,lookup-table:
    description: Pulse widths, less one, of bank 0 and of area colours A to C.
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 4
    maxItems: 4
    items:
      minimum: 31
      maximum: 63

  solomon,grey-table:
    description: Pulse widths of grey levels 1 to 15, each above the last.
    $ref: /schemas/types.yaml#/definitions/uint8-array
    minItems: 15
    maxItems: 15
    items:
      minimum: 1
      maximum: 63

  solomon,plain-addressing:
    description:
      The controller is, or may be, a clone that lacks some of its commands or
      RAM. It gets page addressing or whole windows only, commands and data in
      separate transfers, a fixed start line and no optional command.
    type: boolean

  solomon,refresh-full:
    description:
      The periodic refresh also sends the commands that may make a lit SH1106,
      SH1107, CH1115 or CH1116 blink, and so relights one that cannot be read.
    type: boolean

  sinowealth,width:
    description:
      Older name of solomon,width. It also makes a bare SH1106 the common
      128x64 glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    deprecated: true

  sinowealth,height:
    description: Older name of solomon,height.
    $ref: /schemas/types.yaml#/definitions/uint32
    deprecated: true

  sinowealth,page-offset:
    description: Older name of solomon,page-offset.
    $ref: /schemas/types.yaml#/definitions/uint32
    deprecated: true

  # The rest of panel-common.yaml, for which these panels have no use
  backlight: false
  ddc-i2c-bus: false
  display-timings: false
  enable-gpios: false
  hpd-gpios: false
  no-hpd: false
  panel-timing: false
  port: false
  power-supply: false
  te-gpios: false

  # Policy: how the board uses the panel

  default-brightness:
    description:
      Contrast value until the backlight is given another. On colour glass it is
      that of the strongest channel.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  solomon,no-fbdev:
    description: Offer no framebuffer device, which keeps the console away.
    type: boolean

  solomon,fbdev-bpp:
    description: Bits in a pixel of the framebuffer device.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 8, 16, 32]
    default: 32

  solomon,non-desktop:
    description: The desktop should not extend to this panel.
    type: boolean

  solomon,dither:
    description: Show tones between two levels as a fixed pattern of both.
    type: boolean

  solomon,max-transfer-bytes:
    description:
      Longest transfer, so that other devices get a turn on the bus. It is 256
      on I2C and 65535 on SPI by default.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 8
    maximum: 65535

  solomon,idle-dim-ms:
    description:
      Time with no changed pixel before the panel dims, or 0 for never.
    maximum: 86400000
    default: 0

  solomon,idle-off-ms:
    description:
      Time with no changed pixel before the panel powers down, or 0 for never.
    maximum: 86400000
    default: 0

  solomon,idle-brightness:
    description: Highest contrast value while dimmed.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255
    default: 20

  solomon,orbit-pixels:
    description: How far the picture wanders each way to spread wear.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 4
    default: 0

  solomon,orbit-interval-ms:
    description: Time between two steps of the orbit.
    minimum: 100
    maximum: 86400000
    default: 60000

patternProperties:
  # Policy. Under "properties", newer dt-schema allows this name no type.
  '^solomon,refresh-interval-(ms)$':
    description: How often all settings and RAM are sent again, or 0 for never.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 86400000
    default: 30000

required:
  - compatible
  - reg

allOf:
  - $ref: panel/panel-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - not:
      required: [vdd-supply, vci-supply]

  - not:
      required: ['solomon,segment-no-remap', 'solomon,segment-remap']

  - not:
      required: ['solomon,internal-iref', 'solomon,external-iref']

  - not:
      required: ['solomon,com-seq', 'solomon,com-no-seq']

  - not:
      required: ['solomon,com-invdir', 'solomon,com-no-invdir']

  - if:
      required:
        - spi-max-frequency
    then:
      oneOf:
        - required: [dc-gpios]
        - required: ['solomon,spi-3wire']
      properties:
        solomon,ignore-nak: false

  # The rules from here on are generated from the same tables.

  # These have no I2C.
  - if:
      properties:
        compatible:
          contains:
            enum:
              - midas,mcot128032cy
              - midas,mdob128128cv
              - solomon,ssd1322
              - solomon,ssd1322-128x64
              - solomon,ssd1322-256x64
              - solomon,ssd1325
              - solomon,ssd1325-128x64
              - solomon,ssd1331
              - solomon,ssd1331-96x64
              - solomon,ssd1351
              - solomon,ssd1351-128x128
              - solomon,ssd1351-128x96
    then:
      required:
        - spi-max-frequency

  # These have nothing else.
  - if:
      properties:
        compatible:
          contains:
            enum:
              - gooddisplay,blgdo0084b
              - solomon,ssd1305fb-i2c
              - solomon,ssd1306fb-i2c
              - solomon,ssd1307fb-i2c
              - solomon,ssd1309fb-i2c
    then:
      properties:
        spi-max-frequency: false

  # What a bare controller needs, though its presets do not
  - if:
      properties:
        compatible:
          enum:
            - solomon,ssd1307
            - solomon,ssd1307fb-i2c
    then:
      required:
        - pwms

  # Each controller's RAM and registers
  - if:
      properties:
        compatible:
          contains:
            enum:
              - chipwealth,ch1115
              - chipwealth,ch1115-128x64
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 64
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        solomon,prechargep1:
          maximum: 15

  - if:
      properties:
        compatible:
          contains:
            enum:
              - chipwealth,ch1116
              - chipwealth,ch1116-128x64
    then:
      properties:
        solomon,width:
          maximum: 132
        solomon,height:
          maximum: 64
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        solomon,prechargep1:
          maximum: 15

  - if:
      properties:
        compatible:
          contains:
            enum:
              - sinowealth,sh1106
              - sinowealth,sh1106-128x64
    then:
      properties:
        solomon,width:
          maximum: 132
        solomon,height:
          maximum: 64
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        solomon,prechargep1:
          maximum: 15

  - if:
      properties:
        compatible:
          contains:
            enum:
              - sinowealth,sh1107
              - sinowealth,sh1107-128x128
              - sinowealth,sh1107-64x128
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 128
        solomon,com-offset:
          maximum: 127
        solomon,prechargep1:
          maximum: 15

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1305
              - solomon,ssd1305-128x32
              - solomon,ssd1305-128x64
              - solomon,ssd1305fb-i2c
    then:
      properties:
        solomon,width:
          maximum: 132
        solomon,height:
          maximum: 64
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        solomon,prechargep1:
          maximum: 15
        solomon,vcomh:
          maximum: 60
          multipleOf: 4

  - if:
      properties:
        compatible:
          contains:
            enum:
              - gooddisplay,blgdo0084b
              - midas,mcot128032cy
              - solomon,ssd1306
              - solomon,ssd1306-128x32
              - solomon,ssd1306-128x64
              - solomon,ssd1306-64x32
              - solomon,ssd1306-64x48
              - solomon,ssd1306-72x40
              - solomon,ssd1306-96x16
              - solomon,ssd1306fb-i2c
              - winstar,wea012864d
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 64
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        solomon,prechargep1:
          maximum: 15
        solomon,vcomh:
          maximum: 112
          multipleOf: 16

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1307
              - solomon,ssd1307-128x39
              - solomon,ssd1307fb-i2c
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 39
        solomon,page-offset:
          maximum: 4
        solomon,com-offset:
          maximum: 38
        solomon,prechargep1:
          maximum: 15
        solomon,vcomh:
          maximum: 112
          multipleOf: 16

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1309
              - solomon,ssd1309-128x64
              - solomon,ssd1309fb-i2c
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 64
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        solomon,prechargep1:
          maximum: 15
        solomon,vcomh:
          maximum: 60
          multipleOf: 4

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1315
              - solomon,ssd1315-128x64
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 64
        solomon,page-offset:
          maximum: 7
        solomon,com-offset:
          maximum: 63
        solomon,prechargep1:
          maximum: 15
        solomon,vcomh:
          maximum: 48
          multipleOf: 16

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1316
              - solomon,ssd1316-128x32
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 39
        solomon,page-offset:
          maximum: 4
        solomon,com-offset:
          maximum: 38
        solomon,prechargep1:
          maximum: 15
        solomon,vcomh:
          maximum: 48
          multipleOf: 16

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1322
              - solomon,ssd1322-128x64
              - solomon,ssd1322-256x64
    then:
      properties:
        solomon,width:
          multipleOf: 2
        solomon,height:
          maximum: 128
        solomon,page-offset:
          const: 0
        solomon,col-offset:
          multipleOf: 2
        solomon,com-offset:
          maximum: 127
        solomon,prechargep1:
          enum: [5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31]
        solomon,prechargep2:
          minimum: 3
        solomon,dclk-div:
          enum: [1, 2, 4, 8, 16]
        solomon,vcomh:
          maximum: 7

  # Without double segments, a column address has twice as many pixels.
  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1322
              - solomon,ssd1322-256x64
          not:
            contains:
              enum:
                - solomon,ssd1322-128x64
      not:
        required: ['solomon,double-segments']
    then:
      properties:
        solomon,width:
          multipleOf: 4
        solomon,col-offset:
          multipleOf: 4

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1325
              - solomon,ssd1325-128x64
    then:
      properties:
        solomon,width:
          maximum: 128
          multipleOf: 2
        solomon,height:
          maximum: 80
        solomon,page-offset:
          const: 0
        solomon,col-offset:
          multipleOf: 2
        solomon,com-offset:
          maximum: 79
        solomon,prechargep1:
          maximum: 15
        solomon,vcomh:
          maximum: 31
        default-brightness:
          maximum: 127

  - if:
      properties:
        compatible:
          contains:
            enum:
              - dlc,dlc0150cnog
              - midas,mdob128128cv
              - solomon,ssd1327
              - solomon,ssd1327-128x128
              - solomon,ssd1327-128x96
              - solomon,ssd1327-96x96
    then:
      properties:
        solomon,width:
          maximum: 128
          multipleOf: 2
        solomon,height:
          maximum: 128
        solomon,page-offset:
          const: 0
        solomon,col-offset:
          multipleOf: 2
        solomon,com-offset:
          maximum: 127
        solomon,prechargep1:
          maximum: 15
        solomon,vcomh:
          maximum: 7

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1331
              - solomon,ssd1331-96x64
    then:
      properties:
        solomon,width:
          maximum: 96
        solomon,height:
          maximum: 64
        solomon,page-offset:
          const: 0
        solomon,com-offset:
          maximum: 63
        solomon,prechargep1:
          maximum: 15
        solomon,vcomh:
          maximum: 62
          multipleOf: 2

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1351
              - solomon,ssd1351-128x128
              - solomon,ssd1351-128x96
    then:
      properties:
        solomon,width:
          maximum: 128
        solomon,height:
          maximum: 128
        solomon,page-offset:
          const: 0
        solomon,com-offset:
          maximum: 127
        solomon,prechargep1:
          enum: [5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31]
        solomon,prechargep2:
          minimum: 3
        solomon,dclk-div:
          enum: [1, 2, 4, 8, 16]
        solomon,vcomh:
          maximum: 7

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1362
              - solomon,ssd1362-256x64
    then:
      properties:
        solomon,width:
          maximum: 256
          multipleOf: 2
        solomon,height:
          maximum: 64
        solomon,page-offset:
          const: 0
        solomon,col-offset:
          multipleOf: 2
        solomon,com-offset:
          maximum: 63
        solomon,prechargep1:
          maximum: 15
        solomon,dclk-div:
          enum: [1, 2, 4, 8, 16]
        solomon,vcomh:
          maximum: 7

  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1363
              - solomon,ssd1363-256x128
    then:
      properties:
        solomon,width:
          maximum: 320
          multipleOf: 4
        solomon,page-offset:
          const: 0
        solomon,col-offset:
          multipleOf: 4
        solomon,prechargep1:
          enum: [5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31]
        solomon,prechargep2:
          minimum: 3
        solomon,dclk-div:
          enum: [1, 2, 4, 8, 16]
        solomon,vcomh:
          maximum: 7

  # What a controller lacks. A deprecated property is ignored there.
  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1305
              - solomon,ssd1305-128x32
              - solomon,ssd1305-128x64
              - solomon,ssd1305fb-i2c
              - solomon,ssd1325
              - solomon,ssd1325-128x64
              - solomon,ssd1331
              - solomon,ssd1331-96x64
    then:
      properties:
        solomon,spi-3wire: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - chipwealth,ch1115
              - chipwealth,ch1115-128x64
              - chipwealth,ch1116
              - chipwealth,ch1116-128x64
              - dlc,dlc0150cnog
              - midas,mdob128128cv
              - sinowealth,sh1106
              - sinowealth,sh1106-128x64
              - sinowealth,sh1107
              - sinowealth,sh1107-128x128
              - sinowealth,sh1107-64x128
              - solomon,ssd1322
              - solomon,ssd1322-128x64
              - solomon,ssd1322-256x64
              - solomon,ssd1325
              - solomon,ssd1325-128x64
              - solomon,ssd1327
              - solomon,ssd1327-128x128
              - solomon,ssd1327-128x96
              - solomon,ssd1327-96x96
              - solomon,ssd1351
              - solomon,ssd1351-128x128
              - solomon,ssd1351-128x96
              - solomon,ssd1363
              - solomon,ssd1363-256x128
    then:
      properties:
        solomon,com-lrremap:
          deprecated: true

  - if:
      properties:
        compatible:
          contains:
            enum:
              - chipwealth,ch1115
              - chipwealth,ch1115-128x64
              - sinowealth,sh1107
              - sinowealth,sh1107-128x128
              - sinowealth,sh1107-64x128
    then:
      properties:
        solomon,com-seq:
          deprecated: true
        solomon,com-no-seq:
          deprecated: true

  - if:
      properties:
        compatible:
          not:
            contains:
              enum:
                - solomon,ssd1331
                - solomon,ssd1331-96x64
                - solomon,ssd1351
                - solomon,ssd1351-128x128
                - solomon,ssd1351-128x96
    then:
      properties:
        solomon,bgr: false

  - if:
      properties:
        compatible:
          not:
            contains:
              enum:
                - solomon,ssd1322
                - solomon,ssd1322-128x64
                - solomon,ssd1322-256x64
    then:
      properties:
        solomon,double-segments: false

  - if:
      properties:
        compatible:
          not:
            contains:
              enum:
                - dlc,dlc0150cnog
                - midas,mdob128128cv
                - solomon,ssd1327
                - solomon,ssd1327-128x128
                - solomon,ssd1327-128x96
                - solomon,ssd1327-96x96
                - solomon,ssd1351
                - solomon,ssd1351-128x128
                - solomon,ssd1351-128x96
    then:
      properties:
        solomon,gpio-converter: false

  - if:
      properties:
        compatible:
          not:
            contains:
              enum:
                - chipwealth,ch1115
                - chipwealth,ch1115-128x64
                - chipwealth,ch1116
                - chipwealth,ch1116-128x64
                - gooddisplay,blgdo0084b
                - midas,mcot128032cy
                - solomon,ssd1306
                - solomon,ssd1306-128x32
                - solomon,ssd1306-128x64
                - solomon,ssd1306-64x32
                - solomon,ssd1306-64x48
                - solomon,ssd1306-72x40
                - solomon,ssd1306-96x16
                - solomon,ssd1306fb-i2c
                - solomon,ssd1315
                - solomon,ssd1315-128x64
                - solomon,ssd1316
                - solomon,ssd1316-128x32
                - solomon,ssd1362
                - solomon,ssd1362-256x64
                - solomon,ssd1363
                - solomon,ssd1363-256x128
                - winstar,wea012864d
    then:
      properties:
        solomon,internal-iref:
          deprecated: true
        solomon,external-iref:
          deprecated: true

  - if:
      properties:
        compatible:
          not:
            contains:
              enum:
                - solomon,ssd1305
                - solomon,ssd1305-128x32
                - solomon,ssd1305-128x64
                - solomon,ssd1305fb-i2c
    then:
      properties:
        solomon,area-color-enable:
          deprecated: true
        solomon,low-power:
          deprecated: true
        solomon,lookup-table:
          deprecated: true

  - if:
      properties:
        compatible:
          not:
            contains:
              enum:
                - dlc,dlc0150cnog
                - midas,mdob128128cv
                - solomon,ssd1327
                - solomon,ssd1327-128x128
                - solomon,ssd1327-128x96
                - solomon,ssd1327-96x96
    then:
      properties:
        solomon,grey-table: false

  - if:
      properties:
        compatible:
          not:
            contains:
              enum:
                - sinowealth,sh1106
                - sinowealth,sh1106-128x64
    then:
      properties:
        sinowealth,width: false
        sinowealth,height: false
        sinowealth,page-offset: false

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@3c {
            compatible = "winstar,wea012864d";
            reg = <0x3c>;
        };

        /* A glass with no compatible of its own, mounted upside down. */
        oled@3d {
            compatible = "solomon,ssd1306";
            reg = <0x3d>;
            rotation = <180>;
            solomon,width = <88>;
            solomon,height = <48>;
            solomon,col-offset = <20>;
            solomon,page-offset = <0>;
            solomon,com-invdir;
            solomon,idle-dim-ms = <60000>;
        };
    };

  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        oled@0 {
            compatible = "dlc,dlc0150cnog", "solomon,ssd1327";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 24 0>;
            reset-gpios = <&gpio 25 1>;
            vci-supply = <&oled_3v3>;
            vcc-supply = <&oled_15v>;
            solomon,dither;
            solomon,grey-table = /bits/ 8 <2 4 6 8 10 12 14 16 18 20 22 24 26 28 30>;
        };

        oled@1 {
            compatible = "solomon,ssd1306-128x32";
            reg = <1>;
            spi-max-frequency = <10000000>;
            solomon,spi-3wire;
        };
    };
