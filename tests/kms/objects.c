// SPDX-License-Identifier: GPL-2.0
/* Which framebuffers, modes and commits the driver takes, and which it refuses. */
#include <limits.h>
#include <poll.h>
#include <sys/utsname.h>

#include "contract.h"

TEST(identity, MONO)
{
	static const __u64 caps[] = {
		DRM_CAP_DUMB_BUFFER, DRM_CAP_TIMESTAMP_MONOTONIC, DRM_CAP_CRTC_IN_VBLANK_EVENT,
		DRM_CAP_ADDFB2_MODIFIERS, DRM_CAP_PRIME,
	};
	drmModePlane *plane;
	drmVersion *version;

	kms_open(p);
	version = drmGetVersion(p->fd);
	check(version && !strcmp(version->name, "ssd13xx") && *version->desc);
	for (size_t i = 0; i < ARRAY_SIZE(caps); i++) {
		struct drm_get_cap cap = { .capability = caps[i] };

		check(!drmIoctl(p->fd, DRM_IOCTL_GET_CAP, &cap) && cap.value);
	}

	plane = drmModeGetPlane(p->fd, p->plane);
	check_eq(plane->count_formats, ARRAY_SIZE(all_formats));
	check(!memcmp(plane->formats, all_formats, sizeof(all_formats)));
}

/*
 * People store these in command lines. DRM numbers all objects in the order of their making,
 * so a property that is added before the connector moves them. So does another kernel.
 */
TEST(object_numbers, MONO)
{
	struct utsname system;

	kms_open(p);
	check_eq(p->crtc, p->plane + 4);
	check_eq(p->connector, p->plane + 6);

	must(uname(&system));
	if (!strncmp(system.release, "6.12.", strlen("6.12.")))
		check_eq(p->connector, 38);
}

/* DRM's alpha is premultiplied, so over black the colours are what shows. */
TEST(argb_over_black, BOTH_CHIPS)
{
	struct picture *pic = picture_new(p->width, p->height);
	struct buffer *buf;

	kms_open(p);
	for (int y = 0; y < p->height; y++)
		for (int x = 0; x < p->width; x++)
			PIXEL(pic, x, y) = 2U * x << 24 | GREY(rng_range(0, 2 * x));
	buf = buffer_new(p, p->width, p->height, DRM_FORMAT_ARGB8888, 0);
	buffer_put(buf, pic);
	must(kms_set_crtc(p, buf, 0, 0));
	check_glass(p, pic);

	/* The first addfb call names it by its depth. */
	must(drmModeAddFB(p->fd, p->width, p->height, 32, 32, buf->pitch, buf->handle, &buf->fb));
	check_eq(drmModeGetFB2(p->fd, buf->fb)->pixel_format, DRM_FORMAT_ARGB8888);
}

/* Such as a cursor's, which a compositor makes before it knows of any plane for it */
TEST(small_buffers, MONO)
{
	static const int sizes[][2] = { { 1, 1 }, { 32, 32 }, { 63, 200 }, { 200, 63 } };
	struct picture *pic = kms_light(p);

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		struct buffer *buf = buffer_new(p, sizes[i][0], sizes[i][1], all_formats[i], 0);

		check_eq(kms_set_crtc(p, buf, 0, 0), -ENOSPC);
		check(kms_flip(p, buf) < 0);
		buffer_free(p, buf);
		check_glass(p, pic);
	}
}

/* Linux 6.1 refuses a layout that no plane has only when it is to be shown. */
static void check_never_shown(struct panel *p, struct drm_mode_fb_cmd2 cmd)
{
	if (drmIoctl(p->fd, DRM_IOCTL_MODE_ADDFB2, &cmd))
		check_eq(errno, EINVAL);
	else
		check_eq(kms_set_crtc(p, &(struct buffer){ .fb = cmd.fb_id }, 0, 0), -EINVAL);
}

TEST(addfb_refusals, MONO)
{
	struct drm_mode_fb_cmd2 good = {
		.width = 1024, .height = 1024, .pixel_format = DRM_FORMAT_XRGB8888,
		.pitches = { 4096 }, .flags = DRM_MODE_FB_MODIFIERS,
	}, cmd;
	const struct {
		__u32 *field, value;
	} wrong[] = {
		{ &cmd.width, 0 }, { &cmd.width, 1025 }, { &cmd.height, 0 }, { &cmd.height, 1025 },
		{ &cmd.pitches[0], 0 }, { &cmd.pitches[0], 4095 }, { &cmd.pitches[0], 65536 },
		{ &cmd.handles[0], 0 }, { &cmd.offsets[0], 4 }, { &cmd.flags, 0x80 },
		{ &cmd.pixel_format, 0 },
		{ &cmd.handles[1], 1 }, { &cmd.pitches[1], 4 }, { &cmd.offsets[1], 4 },
	};

	kms_open(p);
	good.handles[0] = buffer_new(p, 1024, 1024, DRM_FORMAT_XRGB8888, 0)->handle;
	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		context("change %zu", i);
		cmd = good;
		*wrong[i].field = wrong[i].value;
		check(drmIoctl(p->fd, DRM_IOCTL_MODE_ADDFB2, &cmd) && errno == EINVAL);
	}
	must(drmIoctl(p->fd, DRM_IOCTL_MODE_ADDFB2, &good));

	cmd = good;
	cmd.pixel_format = DRM_FORMAT_C8;
	check_never_shown(p, cmd);
	cmd = good;
	cmd.modifier[0] = I915_FORMAT_MOD_X_TILED;
	check_never_shown(p, cmd);
}

static int set_mode(struct panel *p, drmModeModeInfo *mode)
{
	return drmModeSetCrtc(p->fd, p->crtc, p->front->fb, 0, 0, &p->connector, 1, mode);
}

/* A field that is left out stays as in the panel's mode. */
static int set_changed_mode(struct panel *p, const drmModeModeInfo *change)
{
	drmModeModeInfo mode = p->mode;

	mode.clock = change->clock ? change->clock : mode.clock;
	mode.htotal = change->htotal ? change->htotal : mode.htotal;
	mode.vtotal = change->vtotal ? change->vtotal : mode.vtotal;
	mode.vscan = change->vscan;
	mode.flags = change->flags;
	return set_mode(p, &mode);
}

/* IGT's kms_invalid_mode wants all but the last refused. */
TEST(absurd_modes, MONO)
{
	static const drmModeModeInfo wrong[] = {
		{ .clock = INT_MAX }, { .clock = UINT_MAX }, { .htotal = 127 }, { .vtotal = 63 },
		{ .htotal = 32768, .vtotal = 32768, .vscan = 4 },
		{ .htotal = 60000, .vtotal = 60000, .clock = 360000000 },
	};
	struct picture *pic = kms_light(p);
	drmModeModeInfo mode = p->mode;

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		context("mode %zu", i);
		check(set_changed_mode(p, &wrong[i]) < 0);
		check_glass(p, pic);
	}

	mode.clock = 0;
	check(set_mode(p, &mode) < 0);
}

/* Timings that would make no sense for vblank are taken, and it keeps the panel's own rate. */
TEST(odd_modes, MONO)
{
	static const drmModeModeInfo odd[] = {
		{ .clock = 1 }, { .clock = 25175 }, { .clock = 148500 },
		{ .vscan = 1024, .clock = 800000 },
		{ .flags = DRM_MODE_FLAG_INTERLACE }, { .flags = DRM_MODE_FLAG_DBLSCAN },
	};
	struct picture *pic = kms_light(p);
	long long period = mode_period_ns(&p->mode) / 1000, began;
	drmVBlankReply reply;

	for (size_t i = 0; i < ARRAY_SIZE(odd); i++) {
		context("mode %zu", i);
		must(set_changed_mode(p, &odd[i]));
		wait_glass(p, pic, 200);

		must(wait_vblank(p, DRM_VBLANK_RELATIVE, 1, &reply));
		began = now_us();
		must(wait_vblank(p, DRM_VBLANK_RELATIVE, 10, &reply));
		check_range(now_us() - began, 9 * period, 11 * period);
	}
}

/* A client may bring a monitor's timings, and vblank then keeps to them. */
TEST(own_timings, "mod_blg_i2c " MONO)
{
	struct picture *pic = kms_light(p);
	drmModeModeInfo mode = p->mode;
	drmVBlankReply reply;
	long long began;

	mode.htotal += 160;
	mode.vtotal += 20;
	mode.clock = mode.htotal * mode.vtotal * 60 / 1000;
	must(set_mode(p, &mode));
	wait_glass(p, pic, 200);

	must(wait_vblank(p, DRM_VBLANK_RELATIVE, 1, &reply));
	began = now_us();
	must(wait_vblank(p, DRM_VBLANK_RELATIVE, 30, &reply));
	check_range(now_us() - began, 495000, 505000);
}

TEST(test_only, MONO)
{
	struct picture *pic = kms_light(p);
	struct commit commit = {
		.buf = buffer_of(p, picture_random(p->width, p->height)),
		.flags = DRM_MODE_ATOMIC_TEST_ONLY,
	};

	glass_control(p, "clear-counters");
	must(kms_commit(p, &commit));
	commit.flags |= DRM_MODE_PAGE_FLIP_EVENT;
	check_eq(kms_commit(p, &commit), -EINVAL);
	check_eq(kms_wait_event(p, 100), -ETIMEDOUT);
	check_eq(glass_state(p, "transfers"), 0);
	check_glass(p, pic);
}

TEST(out_fence, MONO)
{
	struct picture *pic = kms_light(p);
	struct pollfd fence = { .events = POLLIN };

	picture_noise(pic, whole(pic));
	must(kms_commit(p, &(struct commit){
		.buf = buffer_of(p, pic), .out_fence = &fence.fd,
		.flags = DRM_MODE_ATOMIC_NONBLOCK }));
	check_eq(poll(&fence, 1, 5), 0);
	check_eq(poll(&fence, 1, 100), 1);
	check_glass(p, pic);
}

/* With no console, nothing of a client stays on the glass. */
TEST(picture_goes_with_client, MONO)
{
	kms_light(p);
	kms_close(p);
	wait_glass(p, picture_new(p->width, p->height), 100);
}

TEST(drawing_needs_dirtyfb, MONO)
{
	struct picture *old = kms_light(p), *new = picture_random(p->width, p->height);

	buffer_put(p->front, new);
	sleep_ms(1000);
	check_glass(p, old);
	must(kms_dirty(p, p->front, NULL, 0));
	check_glass(p, new);
}
