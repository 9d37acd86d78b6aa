# SPDX-License-Identifier: GPL-2.0
"""Compiling the overlays of dt-bindings/overlays. It starts in build.py."""
