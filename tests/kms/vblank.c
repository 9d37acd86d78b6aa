// SPDX-License-Identifier: GPL-2.0
/* Vblank's counter, timestamps and timer, and how flips keep to them. */
#include "contract.h"

#define STEPS		20
#define PROMPT_US	1000	/* from a vblank to its waiter */

static long long stamp_of(drmVBlankReply reply)
{
	return reply.tval_sec * 1000000LL + reply.tval_usec;
}

static long long event_stamp(struct drm_event_vblank event)
{
	return event.tv_sec * 1000000LL + event.tv_usec;
}

static long long period_us(const struct panel *p)
{
	return mode_period_ns(&p->mode) / 1000;
}

static drmVBlankReply after(struct panel *p, int vblanks)
{
	drmVBlankReply reply;

	must(wait_vblank(p, DRM_VBLANK_RELATIVE, vblanks, &reply));
	return reply;
}

static struct drm_event_vblank next_event(struct panel *p, __u32 type)
{
	struct drm_event_vblank event;

	must(kms_read_event(p, &event, 1000));
	check_eq(event.base.type, type);
	check_eq(event.crtc_id, p->crtc);
	check(event_stamp(event) <= now_us());
	return event;
}

TEST(vblank_wait, "mod_blg_i2c " BOTH_CHIPS)
{
	drmVBlankReply last, next;
	long long period;

	kms_light(p);
	period = period_us(p);
	check_range(period * glass_state(p, "frame_mhz") / 1000000, 995, 1005);

	after(p, 1);
	last = after(p, 1);
	for (int i = 0; i < STEPS; i++, last = next) {
		int step = 1 + i % 3;

		next = after(p, step);
		check_eq(next.sequence, last.sequence + step);
		check_range(stamp_of(next) - stamp_of(last), step * period, step * (period + 1));
		check_range(now_us() - stamp_of(next), 0, PROMPT_US);
	}

	/* One that has passed is answered at once, unless the client wants the next. */
	must(wait_vblank(p, DRM_VBLANK_ABSOLUTE, last.sequence - 1, &next));
	check(next.sequence == last.sequence && stamp_of(next) == stamp_of(last));
	must(wait_vblank(p, DRM_VBLANK_ABSOLUTE | DRM_VBLANK_NEXTONMISS, last.sequence, &next));
	check_eq(next.sequence, last.sequence + 1);
	check_eq(wait_vblank(p, DRM_VBLANK_RELATIVE | DRM_VBLANK_SECONDARY, 1, &next), -EINVAL);
}

TEST(vblank_events, MONO)
{
	struct drm_event_crtc_sequence queued;
	struct drm_crtc_get_sequence now = {};
	drmVBlankReply first, reply;

	kms_light(p);
	first = after(p, 2);
	for (int i = STEPS; i; i--)
		must(wait_vblank(p, DRM_VBLANK_ABSOLUTE | DRM_VBLANK_EVENT, first.sequence + i,
				 &reply));
	for (int i = 1; i <= STEPS; i++) {
		struct drm_event_vblank event = next_event(p, DRM_EVENT_VBLANK);

		check_eq(event.sequence, first.sequence + i);
		check_range(event_stamp(event) - stamp_of(first), i * period_us(p),
			    i * (period_us(p) + 1));
	}

	now.crtc_id = p->crtc;
	must(drmIoctl(p->fd, DRM_IOCTL_CRTC_GET_SEQUENCE, &now));
	check_eq(now.sequence, first.sequence + STEPS);
	must(drmCrtcQueueSequence(p->fd, p->crtc, 0, now.sequence + 5, NULL, 0));
	check_eq(read(p->fd, &queued, sizeof(queued)), sizeof(queued));
	check_eq(queued.sequence, now.sequence + 5);
	check_eq(queued.time_ns - now.sequence_ns, 5 * mode_period_ns(&p->mode));
}

static bool timer_runs(void)
{
	static char timers[1 << 16];

	timers[file_read("/proc/timer_list", timers, sizeof(timers) - 1)] = '\0';
	return strstr(timers, "vblank");
}

TEST(vblank_only_on_demand, MONO)
{
	drmVBlankReply before, reply;
	long long passed;

	kms_light(p);
	for (int i = 0; i < 2; i++) {
		sleep_ms(3 * period_us(p) / 1000);
		check(!timer_runs());
		must(wait_vblank(p, DRM_VBLANK_RELATIVE | DRM_VBLANK_EVENT, 10, &reply));
		sleep_ms(5 * period_us(p) / 1000);
		check(timer_runs());
		next_event(p, DRM_EVENT_VBLANK);
	}

	/* The counter goes on without it. */
	before = after(p, 1);
	sleep_ms(5000);
	check(!timer_runs());
	passed = (now_us() - stamp_of(before)) * 1000 / mode_period_ns(&p->mode);
	check_range(after(p, 0).sequence - before.sequence, passed - 1, passed + 1);
}

static void turn_off(struct panel *p, int way)
{
	must(way ? kms_set_crtc(p, NULL, 0, 0) : kms_dpms(p, false));
}

TEST(vblank_while_off, MONO)
{
	struct picture *pic = kms_light(p);

	for (int way = 0; way < 2; way++) {
		drmVBlankReply before = after(p, 1), reply;

		/* Whoever waits is let go. */
		context("way %d", way);
		must(wait_vblank(p, DRM_VBLANK_RELATIVE | DRM_VBLANK_EVENT, 1000, &reply));
		turn_off(p, way);
		next_event(p, DRM_EVENT_VBLANK);

		check_eq(wait_vblank(p, DRM_VBLANK_RELATIVE, 1, &reply), -EINVAL);
		check_eq(kms_flip(p, p->front), way ? -EBUSY : -EINVAL);
		sleep_ms(1000);
		check(!timer_runs());

		must(way ? kms_set_crtc(p, p->front, 0, 0) : kms_dpms(p, true));
		check_range(after(p, 1).sequence - before.sequence, 1, 5);
		wait_glass(p, pic, 200);
	}
}

TEST(vblank_suspend, MONO)
{
	drmVBlankReply before, reply;

	kms_light(p);
	before = after(p, 1);
	must(wait_vblank(p, DRM_VBLANK_RELATIVE | DRM_VBLANK_EVENT, 1000, &reply));
	must(file_write("/sys/class/rtc/rtc0/wakealarm", "+10"));
	must(file_write("/sys/power/state", "mem"));
	next_event(p, DRM_EVENT_VBLANK);
	check_range(after(p, 1).sequence - before.sequence, 1, 100);
}

/* The timer may have a tick to come when the device is freed. */
TEST(vblank_unbind, "mod_wea_spi")
{
	for (int quarters = 0; quarters < 10; quarters++) {
		kms_light(p);
		after(p, 1);
		usleep(quarters * period_us(p) / 4);
		must(panel_unbind(p));
		kms_close(p);
		check(!timer_runs());
	}
}

static struct drm_event_vblank flip(struct panel *p, const struct buffer *buf)
{
	must(kms_flip(p, buf));
	return next_event(p, DRM_EVENT_FLIP_COMPLETE);
}

/* A client that is faster than the panel gets one frame for each vblank. */
TEST(flip_sequence, BOTH_CHIPS)
{
	struct picture *pic = kms_light(p);
	struct buffer *buffers[2] = { p->front };
	struct drm_event_vblank last, next;
	drmVBlankReply reply;

	PIXEL(pic, 0, 0) = luminance(PIXEL(pic, 0, 0), NULL) > 127 ? BLACK : WHITE;
	buffers[1] = buffer_of(p, pic);
	flip(p, buffers[0]);
	last = flip(p, buffers[1]);
	for (int i = 0; i < STEPS; i++, last = next) {
		long long issued = now_us();

		next = flip(p, buffers[i % 2]);
		check_eq(next.sequence, last.sequence + 1);
		check(event_stamp(next) > issued);
		check_range(event_stamp(next) - event_stamp(last), period_us(p), period_us(p) + 1);

		must(wait_vblank(p, DRM_VBLANK_ABSOLUTE, next.sequence, &reply));
		check(reply.sequence == next.sequence && stamp_of(reply) == event_stamp(next));
	}
	check_glass(p, pic);
}

/* One that is slower, by its drawing or by the bus, never waits for a vblank. */
TEST(flip_loses_no_time, MONO)
{
	struct picture *pic = kms_light(p);
	struct buffer *buffers[2] = { p->front };
	long long began, drawing = period_us(p) * 12 / 10;
	__u32 sequence = 0, next;

	picture_noise(pic, whole(pic));
	buffers[1] = buffer_of(p, pic);

	began = now_us();
	for (int i = 0; i < STEPS; i++, sequence = next) {
		usleep(drawing);
		next = flip(p, p->front).sequence;
		check(next > sequence);
	}
	check_range(now_us() - began, STEPS * drawing, STEPS * (drawing + PROMPT_US));

	glass_control(p, "clear-counters");
	began = now_us();
	for (int i = 1; i <= STEPS; i++, sequence = next) {
		next = flip(p, buffers[i % 2]).sequence;
		check(next > sequence);
	}
	check_range(now_us() - began - glass_state(p, "wire_ns") / 1000, 0, STEPS * 2 * PROMPT_US);
}

TEST(flip_interrupted, MONO)
{
	struct picture *pic = kms_light(p);

	/* By another flip, the loss of its buffer, or a modeset: each still gets its event. */
	for (int way = 0; way < 4; way++) {
		struct buffer *buf = buffer_of(p, picture_random(p->width, p->height));

		context("way %d", way);
		must(kms_flip(p, buf));
		if (way < 2)
			turn_off(p, way);
		else if (way == 2)
			check_eq(kms_flip(p, buf), -EBUSY);
		else
			buffer_free(p, buf);
		next_event(p, DRM_EVENT_FLIP_COMPLETE);
		check_eq(kms_wait_event(p, 100), -ETIMEDOUT);

		must(kms_commit(p, &(struct commit){ .buf = p->front }));
		wait_glass(p, pic, 200);
	}
}
