// SPDX-License-Identifier: GPL-2.0
/* modules [PATTERN...]: clones, shared wires and other drivers' nodes, judged by the glass. */
#include <malloc.h>

#include "modules.h"

void exercise(struct panel *p, struct picture *pic)
{
	for (int i = 0; i < 12; i++) {
		if (i % 3 == 0)
			picture_scroll(pic, rng_range(1, 9) * (i % 2 ? -1 : 1));
		else if (i % 3 == 1)
			picture_noise(pic, rng_rect(pic));
		for (int specks = i % 3 == 2 ? 6 : 0; specks; specks--)
			PIXEL(pic, rng() % pic->width, rng() % pic->height) ^= WHITE;

		kms_show(p, pic);
		check_glass(p, pic);
	}
}

int logged(const struct panel *p, const char *regex)
{
	return klog_count(text("^ssd13xx-%s %s: .*%s", p->bus, p->device, regex));
}

bool status_is(const struct panel *p, const char *file, const char *value)
{
	return !strcmp(file_text(text("%s/%s", p->path, file)), value);
}

void sleep_unpowered(struct panel *p)
{
	glass_control(p, "suspend-cuts-power 1");
	must(file_write("/sys/class/rtc/rtc0/wakealarm", "+5"));
	must(file_write("/sys/power/state", "mem"));
	glass_control(p, "suspend-cuts-power 0");
}

int main(int argc, char **argv)
{
	/* Page faults are slow in User Mode Linux, so keep the heap. */
	mallopt(M_TRIM_THRESHOLD, 1 << 26);
	mallopt(M_MMAP_THRESHOLD, 1 << 24);
	return test_main(argc, argv);
}
