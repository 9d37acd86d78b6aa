// SPDX-License-Identifier: GPL-2.0
/* kms [PATTERN...]: what the KMS interface promises its clients. */
#include "contract.h"

long long mode_period_ns(const drmModeModeInfo *mode)
{
	return 1000000LL * mode->htotal * mode->vtotal / mode->clock;
}

int wait_vblank(struct panel *p, int type, unsigned int sequence, drmVBlankReply *reply)
{
	drmVBlank vblank = { .request = { .type = type, .sequence = sequence } };
	int ret = drmWaitVBlank(p->fd, &vblank) ? -errno : 0;

	*reply = vblank.reply;
	return ret;
}

int main(int argc, char **argv)
{
	return test_main(argc, argv);
}
