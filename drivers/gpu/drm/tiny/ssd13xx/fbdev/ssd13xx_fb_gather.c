// SPDX-License-Identifier: GPL-2.0
/*
 * Gathering what is drawn into whole frames. This never waits for the bus, so a
 * program's pauses are seen even while an earlier frame is going out.
 */

#include <linux/timekeeping.h>
#include <linux/vmalloc.h>

#include "ssd13xx_fb_gather.h"

/*
 * The console and write() deliver frames in pieces, and half a scroll looks like a new
 * picture. So theirs go out when the calls have paused, or have gone on for long enough.
 */
#define SSD13XX_CALL_PAUSE_US	1000
#define SSD13XX_CALL_LIMIT_US	4000

#define SSD13XX_DRAWN_BY_CALL	(SSD13XX_DRAWN_BY_CONSOLE | SSD13XX_DRAWN_BY_WRITE)

/* When the frame should go out, if nothing more is drawn */
static ktime_t ssd13xx_fb_gather_due(const struct ssd13xx_fb_gather *gather)
{
	if (!gather->drawn_by)
		return KTIME_MAX;

	/* A write() says that a frame is whole. The console's blinking cursor does not. */
	if (gather->drawn_by & SSD13XX_DRAWN_BY_WRITE ||
	    gather->drawn_by == SSD13XX_DRAWN_BY_CONSOLE)
		return min(ktime_add_us(gather->last_call_at, SSD13XX_CALL_PAUSE_US),
			   ktime_add_us(gather->first_call_at, SSD13XX_CALL_LIMIT_US));

	return gather->mapping_due;
}

static void ssd13xx_fb_gather_look_by(struct ssd13xx_fb_gather *gather, ktime_t when)
{
	if (gather->stopped || when >= gather->timer_for)
		return;

	gather->timer_for = when;
	hrtimer_start(&gather->timer, when, HRTIMER_MODE_ABS);
}

/* The console or a system call has drawn. Safe in any context that can print. */
void ssd13xx_fb_gather_damage(struct ssd13xx_fb_gather *gather, unsigned int drawn_by)
{
	unsigned long flags;

	/* A processor that a panic has stopped may hold a lock that this needs. */
	if (oops_in_progress)
		return;

	spin_lock_irqsave(&gather->lock, flags);

	gather->last_call_at = ktime_get_mono_fast_ns();
	if (!(gather->drawn_by & SSD13XX_DRAWN_BY_CALL))
		gather->first_call_at = gather->last_call_at;

	if (!(gather->drawn_by & drawn_by)) {
		gather->drawn_by |= drawn_by;
		ssd13xx_fb_gather_look_by(gather, ssd13xx_fb_gather_due(gather));
	}

	spin_unlock_irqrestore(&gather->lock, flags);
}

/* With the map's lock held */
static void ssd13xx_fb_gather_free_covered(struct ssd13xx_fb_gather *gather)
{
	vfree(gather->covered);
	gather->covered = NULL;
}

/* What the first frame holds now is there to stay. */
void ssd13xx_fb_gather_forget_covered(struct ssd13xx_fb_gather *gather)
{
	guard(mutex)(&gather->map.lock);

	ssd13xx_fb_gather_free_covered(gather);
}

/* Copy from a program's buffer. No frame goes out with only a part of it. */
ssize_t ssd13xx_fb_gather_write(struct ssd13xx_fb_gather *gather, const char __user *buf,
				size_t count, loff_t *ppos)
{
	ssize_t ret;

	guard(mutex)(&gather->write_lock);

	if (*ppos < gather->output->frame_size)
		ssd13xx_fb_gather_forget_covered(gather);

	ret = fb_sys_write(gather->output->info, buf, count, ppos);
	ssd13xx_fb_gather_damage(gather, SSD13XX_DRAWN_BY_WRITE);

	return ret;
}

int ssd13xx_fb_gather_mmap(struct ssd13xx_fb_gather *gather, struct vm_area_struct *vma)
{
	/* A new mapping is most likely a new program, which has yet to earn any trust. */
	scoped_guard(mutex, &gather->map.lock)
		gather->pace.trust = 0;

	return ssd13xx_fb_map_mmap(&gather->map, vma);
}

/* The console's cursor has this many pixels, or 0 while it is not drawn. Safe in any context. */
void ssd13xx_fb_gather_set_cursor(struct ssd13xx_fb_gather *gather, unsigned int pixels)
{
	WRITE_ONCE(gather->cursor_pixels, pixels);
}

static void ssd13xx_fb_gather_written(struct ssd13xx_fb_map *map)
{
	struct ssd13xx_fb_gather *gather = container_of(map, struct ssd13xx_fb_gather, map);
	ktime_t now = ktime_get();

	ssd13xx_fb_gather_free_covered(gather);
	ssd13xx_fb_pace_written(&gather->pace, now);

	spin_lock_irq(&gather->lock);

	/* fsync() runs this work at once, if it is pending. It is never left to expire. */
	if (!(gather->drawn_by & SSD13XX_DRAWN_BY_MAPPING))
		schedule_delayed_work(&gather->output->info->deferred_work, 10 * HZ);

	gather->drawn_by |= SSD13XX_DRAWN_BY_MAPPING;
	gather->mapping_due = ssd13xx_fb_pace_due(&gather->pace);

	/* The timer may be waiting for the end of the silence that this write has broken. */
	gather->timer_for = KTIME_MAX;
	ssd13xx_fb_gather_look_by(gather, min(ktime_add_us(now, SSD13XX_FB_LOOK_US),
					      ssd13xx_fb_gather_due(gather)));

	spin_unlock_irq(&gather->lock);
}

/* A program that has exited will not draw again what it has wiped, so its frame is whole. */
static void ssd13xx_fb_gather_ended(struct ssd13xx_fb_map *map)
{
	struct ssd13xx_fb_gather *gather = container_of(map, struct ssd13xx_fb_gather, map);

	if (gather->pace.frame.began_at)
		ssd13xx_fb_gather_damage(gather, SSD13XX_DRAWN_BY_WRITE);
}

/* With both mutexes held and the mappings protected, so that no program can draw meanwhile */
static void ssd13xx_fb_gather_hand_over(struct ssd13xx_fb_gather *gather)
{
	unsigned int drawn_by;

	scoped_guard(spinlock_irqsave, &gather->lock) {
		drawn_by = gather->drawn_by;
		gather->drawn_by = 0;
		gather->timer_for = KTIME_MAX;
		hrtimer_try_to_cancel(&gather->timer);
	}

	if (drawn_by & SSD13XX_DRAWN_BY_MAPPING) {
		cancel_delayed_work(&gather->output->info->deferred_work);
		ssd13xx_fb_pace_sent(&gather->pace);
	}

	if (drawn_by)
		ssd13xx_fb_output_submit(gather->output, gather->map.memory + gather->start,
					 drawn_by, READ_ONCE(gather->cursor_pixels));
}

/* Hold a copy of the picture. The one that it replaces goes out if it proves to be a frame. */
static void ssd13xx_fb_gather_hold(struct ssd13xx_fb_gather *gather)
{
	const void *picture = gather->map.memory + gather->start;
	struct ssd13xx_fb_output *output = gather->output;

	if (ssd13xx_fb_pace_compare(&gather->pace, output->info, output->frame, gather->held,
				    picture)) {
		ssd13xx_fb_output_submit(output, gather->held, SSD13XX_DRAWN_BY_MAPPING,
					 READ_ONCE(gather->cursor_pixels));
		ssd13xx_fb_output_queue(output);
	}

	memcpy(gather->held, picture, output->frame_size);
}

static void ssd13xx_fb_gather_work(struct work_struct *work)
{
	struct ssd13xx_fb_gather *gather = container_of(work, struct ssd13xx_fb_gather, work);
	ktime_t now, due;

	guard(mutex)(&gather->write_lock);
	guard(mutex)(&gather->map.lock);

	ssd13xx_fb_map_protect(&gather->map);
	now = ktime_get();
	if (ssd13xx_fb_pace_protected(&gather->pace, now))
		ssd13xx_fb_gather_hold(gather);

	scoped_guard(spinlock_irqsave, &gather->lock) {
		gather->mapping_due = ssd13xx_fb_pace_due(&gather->pace);
		gather->timer_for = KTIME_MAX;
		due = ssd13xx_fb_gather_due(gather);
		if (ktime_before(now, due)) {
			ssd13xx_fb_gather_look_by(gather, due);
			return;
		}
	}

	ssd13xx_fb_gather_hand_over(gather);
	ssd13xx_fb_output_queue(gather->output);
}

static enum hrtimer_restart ssd13xx_fb_gather_timer(struct hrtimer *timer)
{
	struct ssd13xx_fb_gather *gather = container_of(timer, struct ssd13xx_fb_gather, timer);

	queue_work(system_highpri_wq, &gather->work);

	return HRTIMER_NORESTART;
}

/* The program says that the frame is whole. The caller has the output send it. */
void ssd13xx_fb_gather_finish(struct ssd13xx_fb_gather *gather)
{
	guard(mutex)(&gather->write_lock);
	guard(mutex)(&gather->map.lock);

	ssd13xx_fb_map_protect(&gather->map);
	ssd13xx_fb_gather_hand_over(gather);

	/* A program that says so needs no guesses: be as patient with it as with a new one. */
	gather->pace = (struct ssd13xx_fb_pace) {};
}

static void ssd13xx_fb_gather_fsync(struct fb_info *info, struct list_head *unused)
{
	struct ssd13xx_fb_gather *gather =
		container_of(info->fbdefio, struct ssd13xx_fb_gather, defio);

	ssd13xx_fb_gather_finish(gather);
	ssd13xx_fb_output_queue(gather->output);
}

/* From now on, the visible frame is the one that starts at row @yoffset. */
void ssd13xx_fb_gather_pan(struct ssd13xx_fb_gather *gather, unsigned int yoffset)
{
	guard(mutex)(&gather->write_lock);

	gather->start = yoffset * gather->output->info->fix.line_length;
	ssd13xx_fb_gather_damage(gather, SSD13XX_DRAWN_BY_WRITE);
}

/* Make the first frame the visible one, and keep the picture by copying it there. */
void ssd13xx_fb_gather_move_home(struct ssd13xx_fb_gather *gather)
{
	size_t size = gather->output->frame_size;
	void *memory = gather->map.memory;

	guard(mutex)(&gather->write_lock);
	guard(mutex)(&gather->map.lock);

	if (!gather->start)
		return;

	/* With no memory for this, only ssd13xx_fb_gather_uncover() is lost. */
	if (!gather->covered) {
		gather->covered = vmalloc(size);
		if (gather->covered)
			memcpy(gather->covered, memory, size);
	}

	memmove(memory, memory + gather->start, size);
	gather->start = 0;
}

/* Give the first frame back what was moved over, unless a program has drawn there since. */
void ssd13xx_fb_gather_uncover(struct ssd13xx_fb_gather *gather)
{
	guard(mutex)(&gather->write_lock);
	guard(mutex)(&gather->map.lock);

	if (gather->covered)
		memcpy(gather->map.memory, gather->covered, gather->output->frame_size);
	ssd13xx_fb_gather_free_covered(gather);
}

void ssd13xx_fb_gather_init(struct ssd13xx_fb_gather *gather, struct ssd13xx_fb_output *output)
{
	gather->output = output;
	gather->timer_for = KTIME_MAX;
	gather->defio.deferred_io = ssd13xx_fb_gather_fsync;
	gather->map.written = ssd13xx_fb_gather_written;
	gather->map.ended = ssd13xx_fb_gather_ended;
	INIT_LIST_HEAD(&gather->map.mappings);
	mutex_init(&gather->map.lock);
	mutex_init(&gather->write_lock);
	spin_lock_init(&gather->lock);
	hrtimer_setup(&gather->timer, ssd13xx_fb_gather_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&gather->work, ssd13xx_fb_gather_work);
}

/* Give @info its memory, of @size bytes. */
int ssd13xx_fb_gather_attach(struct ssd13xx_fb_gather *gather, struct fb_info *info, size_t size)
{
	int ret;

	/* The held picture follows the frames, on pages that no program can map. */
	info->screen_buffer = vzalloc(PAGE_ALIGN(size) + gather->output->frame_size);
	if (!info->screen_buffer)
		return -ENOMEM;

	info->fbdefio = &gather->defio;
	ret = fb_deferred_io_init(info);
	if (ret) {
		vfree(info->screen_buffer);
		return ret;
	}

	gather->map.memory = info->screen_buffer;
	gather->map.size = size;
	gather->held = gather->map.memory + PAGE_ALIGN(size);

	return 0;
}

/* Drawing goes on working until the last user has gone, but shows nothing. */
void ssd13xx_fb_gather_stop(struct ssd13xx_fb_gather *gather)
{
	scoped_guard(spinlock_irqsave, &gather->lock)
		gather->stopped = true;

	hrtimer_cancel(&gather->timer);
	cancel_work_sync(&gather->work);
}

void ssd13xx_fb_gather_fini(struct ssd13xx_fb_gather *gather)
{
	ssd13xx_fb_gather_stop(gather);
	if (!gather->map.memory)
		return;

	/* On some kernels the cleanup flushes this work only if fbdev has seen a page written. */
	cancel_delayed_work_sync(&gather->output->info->deferred_work);
	fb_deferred_io_cleanup(gather->output->info);
	vfree(gather->covered);
	vfree(gather->map.memory);
}
