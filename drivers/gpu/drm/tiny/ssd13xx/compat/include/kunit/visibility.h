/* SPDX-License-Identifier: GPL-2.0 */
#include <linux/export.h>

#define EXPORT_SYMBOL_IF_KUNIT EXPORT_SYMBOL_GPL
