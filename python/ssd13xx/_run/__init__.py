# SPDX-License-Identifier: GPL-2.0
"""What "ssd13xx run" adds to a program that was written for the bus.

startup/sitecustomize.py waits for the program to import a library, and adapting.py then hands
that to luma.py, adafruit.py or pins.py, which change its classes in memory. The library then
talks to a Chip (chip.py) instead of the bus, and that draws on an Output (output.py).

A program may also go to the bus by itself. If it only looks for the panel, i2c.py and
startup/bin/i2cdetect answer. If it wants more, i2c.py, spi.py or launch.py names --direct.
"""
