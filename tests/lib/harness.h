/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The harness for programs that run inside the virtual machine.
 *
 *	TEST(flip, "wea_i2c grey_*")
 *	{
 *		struct picture *pic = kms_light(p);
 *
 *		picture_scroll(pic, 8);
 *		kms_show(p, pic);
 *		check_glass(p, pic);
 *	}
 *
 * runs once for each slot that a pattern matches, with p for its panel, and
 * prints "ok 1 flip/wea_i2c". A case is a process of its own that starts with
 * the node unbound, and it need not tidy up. Afterwards each panel it opened
 * is healed, unbound and given a fresh chip. A broken rule or a kernel warning
 * fails it.
 *
 * Environment: SEED varies the pictures; RESULTS is the folder for those of a
 * mismatch; DRIVER=ssd130x binds that driver, whose broken rules are only noted.
 */
#ifndef HARNESS_H
#define HARNESS_H

#include <errno.h>
#include <stdnoreturn.h>

#include "kms.h"
#include "panel.h"
#include "picture.h"
#include "reference.h"
#include "util.h"

struct test {
	const char *name, *slots;
	void (*run)(struct panel *p);
	struct test *next;
};

void test_add(struct test *test);

#define TEST(id, patterns)							\
	static void test_##id(struct panel *p);					\
	static void __attribute__((__constructor__)) add_##id(void)		\
	{									\
		static struct test test = { #id, patterns, test_##id, NULL };	\
										\
		test_add(&test);						\
	}									\
	static void test_##id(struct panel *p)

/*
 * Runs the cases whose NAME or NAME/SLOT matches an argument, or all, and prints
 * KTAP. "-PATTERN" skips. Any other pattern that selects nothing is a failure.
 */
int test_main(int argc, char **argv);

__printf(1, 2) void note(const char *format, ...);	/* prints "# ..." */
__printf(1, 2) void context(const char *format, ...);	/* printed if a later check fails */
__printf(2, 3) noreturn void fail_at(const struct place *at, const char *format, ...);
long long range_at(const struct place *at, const char *what, long long value,
		   long long low, long long high);
long long must_at(const struct place *at, const char *what, long long ret);

#define HERE			(&(struct place){ __FILE__, __LINE__ })
#define fail(...)		fail_at(HERE, __VA_ARGS__)
#define check(cond)		((cond) ? (void)0 : fail("not true: %s", #cond))
#define check_range(v, lo, hi)	range_at(HERE, #v, v, lo, hi)
#define check_eq(v, want)	({ long long _w = (want); range_at(HERE, #v, v, _w, _w); })
#define must(call)		must_at(HERE, #call, call)	/* fails if negative */

/* The glass shows the picture, as p->look says: now, or within some time. */
#define check_glass(p, pic)	glass_expect_at(HERE, p, "picture", pic, 0)
#define wait_glass(p, pic, ms)	glass_expect_at(HERE, p, "picture", pic, ms)
#define check_first(p, pic)	glass_expect_at(HERE, p, "first", pic, 0)

#endif
