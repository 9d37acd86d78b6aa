// SPDX-License-Identifier: GPL-2.0
/* Runs each case in a process of its own, and puts the board back in order after it. */
#include <fcntl.h>
#include <fnmatch.h>
#include <linux/magic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/vfs.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

/* Guest seconds. A longer case calls alarm() itself. */
#define TIME_LIMIT	900
#define KERNEL_TROUBLE	"^(WARNING:|BUG:|Oops|INFO: task|UBSAN:|Unable to handle)"

/* One line of the results: a test on a slot, or else a mistake to report. */
struct test_case {
	char *name;
	const struct test *test;
	const char *slot, *mistake;
};

static struct test *tests, **last = &tests;
static struct test_case *cases;
static int case_count;

void test_add(struct test *test)
{
	*last = test;
	last = &test->next;
}

static bool matches(const char *pattern, const struct test_case *c)
{
	return !fnmatch(pattern, c->test->name, 0) || !fnmatch(pattern, c->name, 0);
}

static bool selected(const struct test_case *c, char **filters)
{
	bool any = false, wanted = false;

	for (; *filters; filters++) {
		bool skip = **filters == '-';
		bool hit = matches(*filters + skip, c);

		if (skip && hit)
			return false;
		any |= !skip;
		wanted |= hit;
	}
	return wanted || !any;
}

static void plan_case(struct test_case c)
{
	cases = reallocarray(cases, case_count + 1, sizeof(*cases));
	check(cases);
	cases[case_count++] = c;
}

static void plan_if_selected(struct test_case c, char **filters)
{
	must(asprintf(&c.name, "%s/%s", c.test->name, c.slot));
	if (selected(&c, filters))
		plan_case(c);
	else
		free(c.name);
}

/* A pattern that fits no slot is a failure, so that a typing error cannot drop a case. */
static void plan_slots(const struct test *test, const char *pattern, char **filters)
{
	struct test_case c = { .test = test };

	for (int i = 0; panel_name(i); i++) {
		if (fnmatch(pattern, panel_name(i), 0))
			continue;
		c.slot = panel_name(i);
		plan_if_selected(c, filters);
	}
	if (c.slot)
		return;
	c.slot = pattern;
	c.mistake = "the board has no such slot";
	plan_if_selected(c, filters);
}

static bool is_planned(const char *filter)
{
	for (int i = 0; i < case_count; i++) {
		if (cases[i].test && matches(filter, &cases[i]))
			return true;
	}
	return false;
}

static void plan(char **filters)
{
	for (const struct test *test = tests; test; test = test->next) {
		for (char *rest = strdup(test->slots); rest;)
			plan_slots(test, strsep(&rest, " "), filters);
	}
	for (; *filters; filters++) {
		struct test_case c = { .name = *filters, .mistake = "no such case" };

		if (**filters != '-' && !is_planned(*filters))
			plan_case(c);
	}
}

static __u32 seed_of(const char *name)
{
	__u32 seed = atoi(getenv("SEED") ?: "0");

	while (*name)
		seed = seed * 31 + *name++;
	return seed;
}

/* Returns whether the panel broke no rule. */
static bool tidy(const char *name)
{
	struct panel *p = panel_open(name);
	char *rules;

	glass_control(p, "heal");
	if (panel_bound(p))
		must(panel_unbind(p));
	rules = glass_rules(p);
	if (*rules)
		note("%s broke rules:\n%s", name, rules);

	glass_control(p, "plug");
	glass_control(p, "power-cycle");
	glass_control(p, "clear-rules");
	glass_control(p, "clear-counters");
	panel_close(p);
	return !*rules || !driver_is("ssd13xx");
}

/* While QEMU's guest waits for the host, its clock leaps ahead. So no case may wait for it. */
static void check_not_on_host(const char *path)
{
	struct statfs fs;

	must(statfs(path, &fs));
	if (fs.f_type == V9FS_MAGIC)
		fail("%s is shared with the host, so the clock may leap", path);
}

static void print_and_close(int fd)
{
	char buf[4096];
	ssize_t len;

	must(lseek(fd, 0, SEEK_SET));
	while ((len = must(read(fd, buf, sizeof(buf)))))
		check_eq(write(STDOUT_FILENO, buf, len), len);
	close(fd);
}

static bool run(const struct test *test, const char *slot, const char *name)
{
	/* Our own output goes to the host, so the case's is held back until it has ended. */
	int output = must(memfd_create("output", MFD_CLOEXEC));
	bool passed;
	int status;
	pid_t pid;

	must(fcntl(output, F_SETFL, O_APPEND));
	klog_forget();
	pid = must(fork());
	if (!pid) {
		must(dup2(output, STDOUT_FILENO));
		must(dup2(output, STDERR_FILENO));
		alarm(TIME_LIMIT);
		klog_forget();
		rng_seed(seed_of(name));
		test->run(panel_open(slot));
		exit(0);
	}
	must(waitpid(pid, &status, 0));
	print_and_close(output);
	if (WIFSIGNALED(status))
		note("%s", strsignal(WTERMSIG(status)));
	passed = !status;

	for (int i = 0; panel_name(i); i++) {
		if (panel_was_opened(i)) {
			passed &= tidy(panel_name(i));
			panel_was_opened(i);
		}
	}
	passed &= !klog_count(KERNEL_TROUBLE);
	if (!passed)
		klog_print();
	return passed;
}

int test_main(int argc, char **argv)
{
	int failures = 0;

	check_not_on_host("/proc/self/exe");
	check_not_on_host("/src");

	plan(argv + !!argc);
	printf("KTAP version 1\n1..%d\n", case_count);
	fflush(stdout);

	for (int i = 0; i < case_count; i++) {
		const struct test_case *c = &cases[i];
		bool passed = false;

		if (c->mistake)
			note("%s", c->mistake);
		else
			passed = run(c->test, c->slot, c->name);
		printf("%s %d %s\n", passed ? "ok" : "not ok", i + 1, c->name);
		fflush(stdout);
		failures += !passed;
	}
	return failures || !case_count;
}
