# SPDX-License-Identifier: GPL-2.0
# Installed as the driver's Kbuild, which the kernel reads in place of the Makefile beside it.
# Most of the compiler's time goes to the kernel's headers. So that it reads them only once,
# the core's first source file takes in all the others.

include $(dir $(lastword $(MAKEFILE_LIST)))Makefile

ssd13xx-rest := $(wordlist 2,$(words $(ssd13xx-y)),$(ssd13xx-y))
ssd13xx-y := $(firstword $(ssd13xx-y))
CFLAGS_$(ssd13xx-y) += $(patsubst %.o,-include $(here)%.c,$(ssd13xx-rest))
