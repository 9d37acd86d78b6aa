// SPDX-License-Identifier: GPL-2.0
/* Whatever the buffer's format, shape and origin, and however damage is named. */
#include <fcntl.h>
#include <linux/udmabuf.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "scenarios.h"

#define MAX_CLIPS 4

static void check_view(struct panel *p, const struct buffer *buf, struct rect view)
{
	struct picture *all = buffer_get(buf), *seen = picture_crop(all, view);

	check_glass(p, seen);
	free(all);
	free(seen);
}

static int scribble(struct buffer *buf, struct picture *pic, struct rect *clips)
{
	int count = rng_range(1, MAX_CLIPS);

	for (int i = 0; i < count; i++) {
		clips[i] = rng_rect(pic);
		picture_noise(pic, clips[i]);
	}
	buffer_put(buf, pic);
	return count;
}

/* A padded buffer, larger than the screen, is panned to an odd place and damaged. */
static void exercise(struct panel *p, __u32 format, __u32 rotation, int rounds)
{
	bool sideways = rotation & (DRM_MODE_ROTATE_90 | DRM_MODE_ROTATE_270);
	struct rect clips[MAX_CLIPS], view = {
		rng_range(0, 11), rng_range(0, 11),
		sideways ? p->mode.vdisplay : p->mode.hdisplay,
		sideways ? p->mode.hdisplay : p->mode.vdisplay,
	};
	struct picture *pic = picture_random(view.w + 11, view.h + 11);
	struct buffer *buf = buffer_new(p, pic->width, pic->height, format, 4 * rng_range(0, 5));
	struct commit commit = { .buf = buf, .src = view, .rotation = rotation, .damage = clips };

	context("%.4s, rotation %#x, from %d,%d", (char *)&format, rotation, view.x, view.y);
	p->look.plane_rotation = rotation;
	buffer_put(buf, pic);
	must(kms_commit(p, &commit));
	check_view(p, buf, view);

	while (rounds--) {
		commit.damage_count = scribble(buf, pic, clips);
		if (rounds % 2)
			must(kms_commit(p, &commit));
		else
			must(kms_dirty(p, buf, clips, commit.damage_count));
		check_view(p, buf, view);
	}
	free(pic);
}

TEST(formats, "mod_blg_i2c " BOTH_DEPTHS " " COLOUR)
{
	kms_open(p);
	for (size_t i = 0; i < 2 * ARRAY_SIZE(all_formats); i++)
		exercise(p, all_formats[i / 2], DRM_MODE_ROTATE_0, 2);
}

#define TURNED "mod_blg_i2c prop_odd pre_ssd1327_128x96_spi rot_com_90 rot_128x96_270 rgb_odd"

TEST(plane_rotation, TURNED)
{
	kms_open(p);
	for (int i = 0; i < 16; i++)
		exercise(p, all_formats[i % ARRAY_SIZE(all_formats)],
			 DRM_MODE_ROTATE_0 << i % 4 | i / 4 * DRM_MODE_REFLECT_X, 2);
}

/* Nothing changes but the property, and the damage names a corner only. */
TEST(plane_rotation_alone, BOTH_DEPTHS)
{
	struct picture *pic = kms_light(p);
	struct commit commit = {
		.buf = p->front, .rotation = DRM_MODE_ROTATE_180,
		.damage = &(struct rect){ 0, 0, 1, 1 }, .damage_count = 1,
	};

	must(kms_commit(p, &commit));
	p->look.plane_rotation = commit.rotation;
	check_glass(p, pic);
}

TEST(legacy_calls, "mod_*")
{
	struct picture *pic;
	struct buffer *buf;
	struct rect view;

	kms_open(p);
	view = (struct rect){ 0, 0, p->width, p->height };
	pic = picture_random(2 * view.w, 2 * view.h);
	buf = buffer_of(p, pic);
	for (; view.y < view.h; view.x += 5, view.y += 1 + 2 * view.y) {
		must(kms_set_crtc(p, buf, view.x, view.y));
		check_view(p, buf, view);
	}

	must(kms_set_crtc(p, buf, view.w, view.h));
	picture_noise(pic, whole(pic));
	buffer_put(buf, pic);
	must(kms_dirty(p, buf, NULL, 0));
	check_view(p, buf, (struct rect){ view.w, view.h, view.w, view.h });
}

TEST(no_plane, BOTH_DEPTHS)
{
	struct picture *pic = kms_light(p);

	must(kms_commit(p, &(struct commit){}));
	check_glass(p, screen_of(p, BLACK));
	check_eq(glass_state(p, "lit"), 1);
	show_and_check(p, pic);
}

/* Shows a foreign buffer, which @memory maps. */
static void import(struct panel *p, int dmabuf, int memory)
{
	struct picture *pic = picture_random(p->width, p->height);
	struct buffer *buf = buffer_import(p, dmabuf, memory);
	struct rect clips[MAX_CLIPS];

	buffer_put(buf, pic);
	must(kms_set_crtc(p, buf, 0, 0));
	check_glass(p, pic);
	must(kms_dirty(p, buf, clips, scribble(buf, pic, clips)));
	check_glass(p, pic);
}

TEST(import_vgem, BOTH_DEPTHS)
{
	__u32 handle;
	int dmabuf = vgem_export(must(drmOpen("vgem", NULL)), p, &handle);

	import(p, dmabuf, dmabuf);
}

TEST(import_udmabuf, BOTH_DEPTHS)
{
	struct udmabuf_create create = {
		.memfd = must(memfd_create("frame", MFD_ALLOW_SEALING)),
		.size = 4 * p->width * p->height,
	};
	int device = must(open("/dev/udmabuf", O_RDWR));

	must(ftruncate(create.memfd, create.size));
	must(fcntl(create.memfd, F_ADD_SEALS, F_SEAL_SHRINK));
	import(p, must(ioctl(device, UDMABUF_CREATE, &create)), create.memfd);
}
