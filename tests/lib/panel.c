// SPDX-License-Identifier: GPL-2.0
/* Finds a slot's device, binds it, and reaches the files that the driver offers. */
#include <endian.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "harness.h"

#define DEBUGFS		"/sys/kernel/debug"
#define MAX_NODES	512

/* Shared between processes, so that the runner knows what to tidy up. */
static struct node {
	char name[72], slot[64], bus[4], device[24];
	bool second, opened;
} *nodes;

/* The link ends in /SLOT/BUS/panel@ADDRESS. */
static bool read_node(struct node *node, const char *link)
{
	char target[256] = "", *address, *slot;

	must(readlink(link, target, sizeof(target) - 1));
	address = strrchr(target, '/');
	*address++ = '\0';
	if (!strchr(address, '@') || strlen(target) < 4)
		return false;
	target[strlen(target) - strlen("/i2c")] = '\0';
	slot = strrchr(target, '/') + 1;
	address = strchr(address, '@');

	if (sscanf(link, "/sys/bus/%3[^/]/devices/%23[^/]", node->bus, node->device) != 2)
		return false;
	node->second = !strcmp(address, "@3d") || !strcmp(address, "@1");
	snprintf(node->slot, sizeof(node->slot), "%s", slot);
	snprintf(node->name, sizeof(node->name), "%s%s", slot, node->second ? ".1" : "");
	return true;
}

static int by_name(const void *a, const void *b)
{
	return strcmp(((const struct node *)a)->name, ((const struct node *)b)->name);
}

static void scan_board(void)
{
	glob_t links;
	int count = 0;

	nodes = mmap(NULL, (MAX_NODES + 1) * sizeof(*nodes), PROT_READ | PROT_WRITE,
		     MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	check(nodes != MAP_FAILED);
	if (glob("/sys/bus/{i2c/devices/[0-9]*,spi/devices/*}/of_node", GLOB_BRACE, NULL, &links))
		fail("the board has no panel: is the simulator loaded?");
	check(links.gl_pathc <= MAX_NODES);
	for (size_t i = 0; i < links.gl_pathc; i++)
		count += read_node(&nodes[count], links.gl_pathv[i]);
	qsort(nodes, count, sizeof(*nodes), by_name);
	globfree(&links);
}

const char *panel_name(int index)
{
	if (!nodes)
		scan_board();
	return nodes[index].name[0] ? nodes[index].name : NULL;
}

bool panel_was_opened(int index)
{
	bool opened = nodes[index].opened;

	nodes[index].opened = false;
	return opened;
}

struct panel *panel_open(const char *name)
{
	struct panel *p = calloc(1, sizeof(*p));
	char header[32] = "";
	struct node *node;
	int i = 0;

	while (panel_name(i) && strcmp(panel_name(i), name))
		i++;
	if (!panel_name(i))
		fail("the board has no panel %s", name);
	node = &nodes[i];
	node->opened = true;

	check(p);
	p->name = node->name;
	p->bus = node->bus;
	p->device = node->device;
	p->fd = -1;
	snprintf(p->path, sizeof(p->path), "/sys/bus/%s/devices/%s", p->bus, p->device);
	snprintf(p->glass, sizeof(p->glass), DEBUGFS "/ssd13xx-sim/%s/glass%d", node->slot,
		 node->second);

	p->state_fd = must(open(text("%s/state", p->glass), O_RDONLY | O_CLOEXEC));
	p->picture_fd = must(open(text("%s/picture", p->glass), O_RDONLY | O_CLOEXEC));
	must(read(p->picture_fd, header, sizeof(header) - 1));
	if (sscanf(header, "P%*[56] %d %d %d", &p->width, &p->height, &p->max) != 3)
		fail("the picture of %s is no PGM", name);

	p->look.mounted = panel_property(p, "rotation", 0);
	p->look.dither = panel_has(p, "solomon,dither");
	return p;
}

void panel_close(struct panel *p)
{
	kms_close(p);
	close(p->picture_fd);
	close(p->state_fd);
	free(p);
}

bool named(const struct panel *p, const char *pattern)
{
	return !fnmatch(pattern, p->name, 0);
}

bool on_i2c(const struct panel *p)
{
	return !strcmp(p->bus, "i2c");
}

bool panel_has(const struct panel *p, const char *property)
{
	return !access(text("%s/of_node/%s", p->path, property), F_OK);
}

int panel_property(const struct panel *p, const char *property, int absent)
{
	__u32 cell;

	if (!panel_has(p, property))
		return absent;
	check_eq(file_read(text("%s/of_node/%s", p->path, property), &cell, sizeof(cell)), 4);
	return be32toh(cell);
}

bool panel_bound(const struct panel *p)
{
	return !access(text("%s/driver", p->path), F_OK);
}

const char *driver_name(void)
{
	return getenv("DRIVER") ?: "ssd13xx";
}

bool driver_is(const char *name)
{
	return !strcmp(driver_name(), name);
}

int panel_bind(const struct panel *p)
{
	return file_write(text("/sys/bus/%s/drivers/%s-%s/bind", p->bus, driver_name(), p->bus),
			  p->device);
}

int panel_unbind(const struct panel *p)
{
	return file_write(text("%s/driver/unbind", p->path), p->device);
}

static int child_number(const struct panel *p, const char *prefix)
{
	char *path = file_find(text("%s/%s[0-9]*", p->path, prefix));

	return path ? atoi(path + strlen(p->path) + 1 + strlen(prefix)) : -1;
}

int panel_card(const struct panel *p)
{
	return child_number(p, "drm/card");
}

int panel_fb(const struct panel *p)
{
	return child_number(p, "graphics/fb");
}

int panel_set(const struct panel *p, const char *file, long long value)
{
	return file_write(text("%s/%s", p->path, file), text("%lld", value));
}

long long panel_get(const struct panel *p, const char *file)
{
	return file_number(text("%s/%s", p->path, file));
}

int backlight_set(const struct panel *p, const char *file, int value)
{
	return file_write(text("/sys/class/backlight/%s/%s", p->device, file), text("%d", value));
}

int backlight_get(const struct panel *p, const char *file)
{
	return file_number(text("/sys/class/backlight/%s/%s", p->device, file));
}

long long panel_counter(const struct panel *p, const char *name)
{
	return file_number(text(DEBUGFS "/dri/%d/%s", panel_card(p), name));
}
