/* SPDX-License-Identifier: GPL-2.0 */
/* The record of broken rules. */
#ifndef SIM_RULES_H
#define SIM_RULES_H

#include "state.h"

/* For @depends: excused whatever is disturbed. */
#define SIM_EXCUSED	U64_MAX

extern const char *const sim_rule_names[RULE_COUNT];

__printf(4, 5)
bool sim_break(struct sim_glass *g, enum sim_rule rule, u64 depends, const char *fmt, ...);

#endif
