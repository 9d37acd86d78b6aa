# SPDX-License-Identifier: GPL-2.0
"""A file for each subcommand, with its run(args) and, if it has options, its add_options(parser).

Every subcommand takes --panel, and must heed args.panel. What needs Pillow is imported in run(),
as Pillow takes a second to load on a small board, and may be missing.
"""
