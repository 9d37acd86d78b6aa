// SPDX-License-Identifier: GPL-2.0
/* Buffers from other devices: fences, signals, and the awkward exporter of exporter.c. */
#include <fcntl.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/time.h>

#include "contract.h"

#define RENDER_MS	200

/* vgem's two calls, whose header libdrm does not install */
struct vgem_fence {
	__u32 handle, flags, id, pad;
};

#define VGEM_WRITE		1
#define VGEM_FENCE_ATTACH	DRM_IOWR(DRM_COMMAND_BASE + 1, struct vgem_fence)
#define VGEM_FENCE_SIGNAL	DRM_IOW(DRM_COMMAND_BASE + 2, __u32[2])

static int signals;

static void count_signal(int number)
{
	signals += number == SIGALRM;
}

/* As X's scheduler and profilers send them; 0 ends that. */
static void signal_every(int ms)
{
	struct itimerval timer = { { 0, ms * 1000 }, { 0, ms * 1000 } };

	must(sigaction(SIGALRM, &(struct sigaction){ .sa_handler = count_signal }, NULL));
	must(setitimer(ITIMER_REAL, &timer, NULL));
}

/* A GPU's part: the picture is in the buffer only just before its fence ends. */
static pid_t render(int vgem, __u32 handle, struct buffer *buf, const struct picture *pic)
{
	struct vgem_fence fence = { .handle = handle, .flags = VGEM_WRITE };
	__u32 ended[2] = {};
	pid_t pid;

	must(drmIoctl(vgem, VGEM_FENCE_ATTACH, &fence));
	ended[0] = fence.id;
	pid = must(fork());
	if (pid)
		return pid;

	sleep_ms(RENDER_MS);
	buffer_put(buf, pic);
	must(drmIoctl(vgem, VGEM_FENCE_SIGNAL, ended));
	_exit(0);
}

/* With a fence of the client's own, DRM leaves the buffer's for the driver to meet. */
TEST(fence_and_signals, BOTH_CHIPS)
{
	int vgem = must(drmOpen("vgem", NULL)), ended, dmabuf;
	struct picture *pic = kms_light(p);
	struct buffer *buf;
	__u32 handle;

	dmabuf = vgem_export(vgem, p, &handle);
	buf = buffer_import(p, dmabuf, dmabuf);
	must(kms_commit(p, &(struct commit){ .buf = p->front, .out_fence = &ended }));

	for (int own_fence = 0; own_fence < 2; own_fence++) {
		pid_t gpu;

		context("own fence %d", own_fence);
		picture_noise(pic, whole(pic));
		gpu = render(vgem, handle, buf, pic);
		signals = 0;
		signal_every(20);
		must(kms_commit(p, &(struct commit){ .buf = buf, .in_fence = own_fence * ended }));
		signal_every(0);
		check(signals);
		check_glass(p, pic);
		finish(gpu);
	}
}

static void exporter_set(const char *parameter, int value)
{
	must(file_write(text("/sys/module/exporter/parameters/%s", parameter), text("%d", value)));
}

/* A buffer of @pic, from an exporter that for now behaves. */
static struct buffer *awkward_buffer(struct panel *p, const struct picture *pic)
{
	struct buffer *buf;
	int dmabuf;

	finish(start("modprobe exporter", NULL));
	exporter_set("io_memory", 0);
	exporter_set("refuses", 0);
	exporter_set("delay_ms", 0);

	dmabuf = must(ioctl(must(open("/dev/exporter", O_RDWR)), 0, 4 * p->width * p->height));
	buf = buffer_import(p, dmabuf, dmabuf);
	buffer_put(buf, pic);
	return buf;
}

static void check_shown(struct panel *p, const struct picture *pic)
{
	check_glass(p, pic);
	check_eq(file_number("/sys/module/exporter/parameters/accesses"), 0);
}

TEST(exporter_interrupted, MONO)
{
	struct picture *pic = picture_random(p->width, p->height);
	struct buffer *buf = awkward_buffer(p, pic);

	kms_light(p);
	exporter_set("delay_ms", RENDER_MS);
	signal_every(20);
	must(kms_commit(p, &(struct commit){ .buf = buf }));
	signal_every(0);
	check(signals);
	check_shown(p, pic);
}

/* While the driver waits for it, the panel answers to everything else. */
TEST(exporter_slow, MONO)
{
	struct picture *pic = picture_random(p->width, p->height);
	struct buffer *buf = awkward_buffer(p, pic);
	struct picture *old = kms_light(p);
	long long began;

	exporter_set("delay_ms", RENDER_MS);
	must(kms_flip(p, buf));
	sleep_ms(20);

	began = now_us();
	must(backlight_set(p, "brightness", 77));
	check_range(now_us() - began, 0, 5000);
	check_eq(glass_state(p, "contrast"), 77);
	check_glass(p, old);

	must(kms_wait_event(p, 2 * RENDER_MS));
	check_shown(p, pic);
}

TEST(exporter_refuses, MONO)
{
	struct picture *pic = picture_random(p->width, p->height);
	struct buffer *buf = awkward_buffer(p, pic);
	struct picture *old = kms_light(p);

	/* By then the flip cannot fail, so the old picture stays. */
	exporter_set("refuses", 1);
	must(kms_flip(p, buf));
	must(kms_wait_event(p, 100));
	check_shown(p, old);
	check_eq(klog_count("cannot read the imported buffer"), 1);

	/* The next frame is whole, however little damage it names. */
	exporter_set("refuses", 0);
	must(kms_dirty(p, buf, &(struct rect){ 0, 0, 1, 1 }, 1));
	check_shown(p, pic);
}

TEST(exporter_io_memory, MONO)
{
	struct picture *pic = picture_random(p->width, p->height);
	struct buffer *buf = awkward_buffer(p, pic);
	struct picture *old = kms_light(p);

	exporter_set("io_memory", 1);
	check_eq(kms_flip(p, buf), -EIO);
	check_eq(kms_commit(p, &(struct commit){ .buf = buf }), -EIO);
	check_shown(p, old);

	exporter_set("io_memory", 0);
	must(kms_commit(p, &(struct commit){ .buf = buf }));
	check_shown(p, pic);
}
