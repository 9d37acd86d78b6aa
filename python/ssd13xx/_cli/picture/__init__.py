# SPDX-License-Identifier: GPL-2.0
"""From a file to frames for the glass: decoding, fitting, dithering, and then playing."""
