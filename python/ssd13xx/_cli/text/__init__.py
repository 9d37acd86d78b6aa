# SPDX-License-Identifier: GPL-2.0
"""From words to the glass: fonts give letters, a layout places them, and a sign shows them."""
