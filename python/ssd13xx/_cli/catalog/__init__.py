# SPDX-License-Identifier: GPL-2.0
"""What is known of chips, products and parameters, and checking a setup against that."""
