// SPDX-License-Identifier: GPL-2.0
/* released [PATTERN...]: tell stories to whichever release is loaded. compare.py judges. */
#include <stdlib.h>
#include <string.h>

#include "steps.h"

#define WALKS		60
#define WALK_STEPS	10

static void tell(struct panel *p, const char *steps)
{
	char *story = strdup(steps), *rest = strdup(steps);

	for (char *space; (space = strchr(story, ' '));)
		*space = ',';
	steps_begin(p, story);
	while (rest)
		take_step(strsep(&rest, " "));
}

TEST(programs, "oled")
{
	tell(p, "write write-part draw redraw vsync vsync-by-value fsync palette close");
	tell(p, "two-frames map write-second pan-second draw pan-first one-frame");
	tell(p, "map two-frames");
	tell(p, "two-frames write-second pan-second close write");
	tell(p, "two-frames write write-second pan-second close pan-first close pan-second close");
	tell(p, "two-frames write write-second pan-second reopen write-second write");
	tell(p, "daemon two-frames write-second pan-second");
	tell(p, "two-frames write-second pan-second restore is-one-frame close write");
	tell(p, "connector-37");
	tell(p, "connector-38");
	tell(p, "write blank write-part unblank");
	tell(p, "write blank pan-first");
	tell(p, "write blank open-card unblank");
	tell(p, "kms two-frames pan-second");
	tell(p, "write open-card blank close-card");
	tell(p, "open-card draw pan-first write close-card");
	tell(p, "write open-card blank draw close-card");
	tell(p, "write kms blank close-card");
	tell(p, "kms-vga-clock write close-card");
}

TEST(console, "oled")
{
	tell(p, "type graphics blank text type");
	tell(p, "type detach blank attach type");
	tell(p, "type kms sysrq type");
	tell(p, "type kms text graphics text");
	tell(p, "two-frames pan-second close type");
}

TEST(arguments, "oled")
{
	tell(p, "no-fb depth-16 type write write-second pan-second pan-third pan-first kms");
}

/* Short, so that most steps come before any intended difference */
TEST(walks, "oled")
{
	for (int walk = 0; walk < WALKS; walk++) {
		steps_begin(p, strdup(text("walk-%d", walk)));
		for (int i = 0; i < WALK_STEPS; i++)
			take_step(random_step());
	}
}

int main(int argc, char **argv)
{
	return test_main(argc, argv);
}
