/* SPDX-License-Identifier: GPL-2.0 */
/* From bytes to commands. */
#ifndef SIM_PARSER_H
#define SIM_PARSER_H

#include "state.h"

const struct sim_command *sim_next_command(const struct sim_chip *chip,
					   const struct sim_command *after);
void sim_run(struct sim_glass *g, const struct sim_command *c, const u8 *bytes);
void sim_byte(struct sim_glass *g, bool data, u8 byte);

#endif
