// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: When a frame is whole
 *
 * A program that draws in a mapping seldom says when it has finished. Many wipe the
 * picture first, so a frame that goes out too early flashes. Time alone cannot tell:
 * one program stops to read a sensor for longer than another rests between two frames.
 *
 * So at each pause the picture is compared with the last whole frame, and a copy of it
 * is held. What the program does next decides:
 *
 * - It stays silent, and the picture goes out. That is soon in a quick animation, and
 *   late if the picture looks wiped, which is to say that it has lost its detail.
 * - It draws back what the picture lacked. That was a wipe, and is never shown.
 * - It goes on to something else. That was a frame, and the copy goes out now.
 *
 * Waiting too long therefore makes a frame late, but does not lose it. Only blinking
 * looks just like wiping and drawing again, and is told from that by its even beat.
 * A program that shows frame after frame with no wipe earns trust, and shorter waits.
 */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ssd13xx_fb_pace.h"

/* The shortest silence that can end a frame, and one that surely does: over a frame at 60 Hz */
#define SSD13XX_PACE_PAUSE_NS		(1 * NSEC_PER_MSEC)
#define SSD13XX_PACE_PATIENCE_NS	(17 * NSEC_PER_MSEC)

/* A program that rests for less than this between frames draws more than about 40 a second. */
#define SSD13XX_PACE_QUICK_NS		(22 * NSEC_PER_MSEC)

/* A shorter silence than this may be the scheduler's doing, in the middle of any drawing. */
#define SSD13XX_PACE_REST_NS		(4 * NSEC_PER_MSEC)

/*
 * How long a program may take to redraw what it wiped. All of the detail gets nearly a frame at
 * 20 Hz. A part of it, or a plain colour, is more often meant to stay. A quick program
 * gets half a frame at 60 Hz.
 */
#define SSD13XX_PACE_REDRAW_NS		(48 * NSEC_PER_MSEC)
#define SSD13XX_PACE_PART_REDRAW_NS	(42 * NSEC_PER_MSEC)
#define SSD13XX_PACE_PLAIN_REDRAW_NS	(32 * NSEC_PER_MSEC)
#define SSD13XX_PACE_QUICK_REDRAW_NS	(8333 * NSEC_PER_USEC)

/* A picture that is gone for less than this was wiped, however even the beat. */
#define SSD13XX_PACE_BLINK_NS		(12 * NSEC_PER_MSEC)

/* After this long a frame goes out, whole or not; the second is for a program that never pauses. */
#define SSD13XX_PACE_LIMIT_NS		(100 * NSEC_PER_MSEC)
#define SSD13XX_PACE_RESTLESS_NS	(4 * NSEC_PER_MSEC)

/* A frame earns one point of trust. A doubt costs more than a wipe and its redrawing would earn. */
#define SSD13XX_PACE_TRUSTED		2
#define SSD13XX_PACE_MAX_TRUST		8
#define SSD13XX_PACE_DOUBT		3

static int ssd13xx_fb_pace_loss(const struct ssd13xx_fb_change *change)
{
	return change->lost - change->gained;
}

static bool ssd13xx_fb_pace_lost_detail(const struct ssd13xx_fb_change *change)
{
	return change->bare || change->lost > change->gained + change->gained / 8;
}

/* Any change may lose edges by chance, about as many as the square root of all that it moves. */
static bool ssd13xx_fb_pace_looks_wiped(const struct ssd13xx_fb_change *change)
{
	int chance = int_sqrt(change->lost + change->gained);

	return change->bare ||
	       (ssd13xx_fb_pace_lost_detail(change) && ssd13xx_fb_pace_loss(change) > 4 * chance);
}

/* A picture of one colour is bare too, but has lost nothing if the last one was as well. */
static bool ssd13xx_fb_pace_has_gone_bare(const struct ssd13xx_fb_change *change)
{
	return change->bare && change->lost;
}

/* The program has written, for the first time since the mappings were protected. */
void ssd13xx_fb_pace_written(struct ssd13xx_fb_pace *pace, ktime_t now)
{
	ktime_t silence = now - pace->silent_since, longest = SSD13XX_PACE_REDRAW_NS;

	if (silence >= SSD13XX_PACE_PAUSE_NS)
		pace->resumed_at = now;

	/* A program that never pauses is still interrupted now and then, but not regularly. */
	if (silence >= SSD13XX_PACE_REST_NS) {
		if (now - pace->rested_at < SSD13XX_PACE_REDRAW_NS ||
		    silence >= SSD13XX_PACE_PATIENCE_NS)
			pace->restless = false;
		pace->rested_at = now;
	}

	if (!pace->frame.began_at) {
		pace->frame.began_at = now;
		pace->frame.rest = silence;
	}

	if (pace->frame.redrawn || ssd13xx_fb_pace_looks_wiped(&pace->frame.change))
		longest *= 2;
	if (now - max(pace->frame.began_at, pace->rested_at) >= longest)
		pace->restless = true;

	if (!pace->frame.stale)
		pace->frame.stood = silence;
	pace->frame.stale = true;
	pace->silent_since = KTIME_MAX;
}

static bool ssd13xx_fb_pace_held_stood(const struct ssd13xx_fb_pace *pace)
{
	return pace->frame.held && pace->frame.stood >= SSD13XX_PACE_PAUSE_NS;
}

/* The mappings are protected. Returns whether to call ssd13xx_fb_pace_compare(). */
bool ssd13xx_fb_pace_protected(struct ssd13xx_fb_pace *pace, ktime_t now)
{
	pace->silent_since = min(pace->silent_since, now);

	if (!pace->frame.stale || pace->restless)
		return false;

	/* Comparing is costly, so a long stretch of drawing gets it only at its start and end. */
	return !pace->frame.held || ssd13xx_fb_pace_held_stood(pace) ||
	       now - pace->silent_since >= SSD13XX_PACE_PAUSE_NS;
}

/* Whether the held picture stood about as long as the last frame, and so is a frame too */
static bool ssd13xx_fb_pace_kept_the_beat(const struct ssd13xx_fb_pace *pace)
{
	ktime_t stood = pace->frame.stood, rest = pace->frame.rest;
	const struct ssd13xx_fb_change *change = &pace->frame.change;

	if (pace->frame.redrawn)
		return stood >= rest - (rest >> 2);

	if (ssd13xx_fb_pace_has_gone_bare(change) && stood < SSD13XX_PACE_BLINK_NS)
		return false;

	if (ssd13xx_fb_pace_lost_detail(change) && stood > rest + (rest >> 4))
		return false;

	return stood >= rest - (rest >> 4);
}

/* Whether @change, from the last whole frame, shows that what the held picture lacked is back */
static bool ssd13xx_fb_pace_came_back(const struct ssd13xx_fb_pace *pace,
				      const struct ssd13xx_fb_change *change)
{
	const struct ssd13xx_fb_change *held = &pace->frame.change;
	bool more_detail = ssd13xx_fb_pace_loss(change) < ssd13xx_fb_pace_loss(held);

	if (pace->frame.redrawn)
		return more_detail == pace->frame.gaining;

	if (more_detail && ssd13xx_fb_pace_lost_detail(held))
		return true;

	return change->pixels < held->pixels - held->pixels / 16;
}

/* Whether the program has filled one wiped field and wiped the next, which adds no detail */
static bool ssd13xx_fb_pace_next_field(const struct ssd13xx_fb_change *held,
				       const struct ssd13xx_fb_change *step,
				       const struct ssd13xx_fb_change *change)
{
	return ssd13xx_fb_pace_lost_detail(held) && step->gained > held->lost / 2 &&
	       change->pixels < held->pixels + step->pixels;
}

/* Whether @step, which undid nothing, began a new frame and is not just more of this one */
static bool ssd13xx_fb_pace_went_on(const struct ssd13xx_fb_pace *pace,
				    const struct ssd13xx_fb_change *step)
{
	/* After a long rest, two strokes that only add to the picture are mostly one frame. */
	if (pace->frame.rest >= SSD13XX_PACE_REDRAW_NS && !pace->frame.continued &&
	    !pace->frame.change.lost && !step->lost && step->gained)
		return false;

	return pace->frame.stood >= SSD13XX_PACE_REST_NS ||
	       (pace->frame.redrawn && ssd13xx_fb_pace_lost_detail(step));
}

/**
 * ssd13xx_fb_pace_compare - Judge the held picture by the one that has followed it
 * @pace: Of the program
 * @info: The framebuffer
 * @whole: The last whole frame
 * @held: The held picture, if there is one. The caller then copies @picture to it.
 * @picture: What is in the mapping
 *
 * Return: Whether @held was a whole frame, which the caller must send first.
 */
bool ssd13xx_fb_pace_compare(struct ssd13xx_fb_pace *pace, const struct fb_info *info,
			     const void *whole, const void *held, const void *picture)
{
	const struct ssd13xx_fb_change *before = &pace->frame.change;
	bool was_still = ssd13xx_fb_pace_held_stood(pace), undone = false;
	bool was_frame = was_still && ssd13xx_fb_pace_kept_the_beat(pace);
	struct ssd13xx_fb_change change = *before, step = {};
	ktime_t stood = pace->frame.stood;

	if (!was_frame) {
		change = ssd13xx_fb_change_between(info, whole, picture);
		undone = ssd13xx_fb_pace_came_back(pace, &change);
	}

	if (was_still && !undone) {
		step = ssd13xx_fb_change_between(info, held, picture);
		if (!was_frame) {
			undone = ssd13xx_fb_pace_next_field(before, &step, &change);
			was_frame = !undone && ssd13xx_fb_pace_went_on(pace, &step);
		}
	}

	pace->frame.continued |= was_still;
	was_frame = was_frame && step.pixels;
	if (was_frame) {
		ssd13xx_fb_pace_sent(pace);
		pace->frame.began_at = pace->resumed_at;
		pace->frame.rest = stood;
		pace->frame.behind = true;
		change = step;
	} else if (undone && !pace->frame.redrawn) {
		pace->frame.gaining = ssd13xx_fb_pace_lost_detail(before) ||
				      ssd13xx_fb_pace_loss(&change) <= ssd13xx_fb_pace_loss(before);
		pace->frame.redrawn = true;
	}

	pace->frame.change = change;
	pace->frame.held = true;
	pace->frame.stale = false;

	return was_frame;
}

/* Whether this frame has hurried to draw back what the last one lost, which was then a wipe */
static bool ssd13xx_fb_pace_has_flashed(const struct ssd13xx_fb_pace *pace)
{
	int gain = -ssd13xx_fb_pace_loss(&pace->frame.change);

	return pace->last_loss && gain > pace->last_loss / 2 &&
	       pace->frame.rest < pace->last_rest - (pace->last_rest >> 4);
}

void ssd13xx_fb_pace_sent(struct ssd13xx_fb_pace *pace)
{
	const struct ssd13xx_fb_change *change = &pace->frame.change;

	if (pace->frame.redrawn || pace->frame.rest >= SSD13XX_PACE_REDRAW_NS ||
	    ssd13xx_fb_pace_has_flashed(pace))
		pace->trust -= SSD13XX_PACE_DOUBT;
	pace->trust = clamp(pace->trust + 1, 0, SSD13XX_PACE_MAX_TRUST);

	pace->last_loss = ssd13xx_fb_pace_looks_wiped(change) ? ssd13xx_fb_pace_loss(change) : 0;
	pace->last_rest = pace->frame.rest;
	pace->wipes = pace->frame.redrawn;
	memset(&pace->frame, 0, sizeof(pace->frame));
}

/* How long the picture waits in a program of which nothing is known */
static ktime_t ssd13xx_fb_pace_surely_whole_at(const struct ssd13xx_fb_pace *pace)
{
	ktime_t late = pace->silent_since + SSD13XX_PACE_PATIENCE_NS;

	if (ssd13xx_fb_pace_has_gone_bare(&pace->frame.change))
		return max(late, pace->frame.began_at + SSD13XX_PACE_REDRAW_NS);

	if (pace->frame.change.bare)
		return max(late, pace->frame.began_at + SSD13XX_PACE_PLAIN_REDRAW_NS);

	if (ssd13xx_fb_pace_looks_wiped(&pace->frame.change))
		return max(late, pace->frame.began_at + SSD13XX_PACE_PART_REDRAW_NS);

	return late;
}

/* How long it waits in a quick animation, or KTIME_MAX if there is no reason to hurry */
static ktime_t ssd13xx_fb_pace_likely_whole_at(const struct ssd13xx_fb_pace *pace)
{
	const struct ssd13xx_fb_change *change = &pace->frame.change;
	bool quick = pace->frame.rest < SSD13XX_PACE_QUICK_NS;
	bool trusted = pace->trust >= SSD13XX_PACE_TRUSTED;
	ktime_t soon = pace->silent_since + SSD13XX_PACE_PAUSE_NS, later;

	/* A frame that went out late still needs its time on the glass. */
	if (pace->frame.behind)
		soon = max(soon, pace->silent_since + (pace->frame.rest >> 1));
	later = max(soon, pace->silent_since + (pace->frame.rest >> 2));

	/* Wait for a likely wipe. With a picture for a background, only the habit shows it. */
	if (ssd13xx_fb_pace_has_gone_bare(change) || (pace->wipes && !pace->frame.redrawn))
		return KTIME_MAX;

	if (!ssd13xx_fb_pace_lost_detail(change) && (quick || trusted))
		return soon;

	if (pace->frame.redrawn && quick)
		return max(later, pace->frame.began_at + SSD13XX_PACE_QUICK_REDRAW_NS);

	if (!pace->frame.redrawn && trusted)
		return later;

	return KTIME_MAX;
}

/* When the frame should go out, if nothing more is written */
ktime_t ssd13xx_fb_pace_due(const struct ssd13xx_fb_pace *pace)
{
	ktime_t limit = pace->frame.began_at + SSD13XX_PACE_LIMIT_NS;

	if (pace->restless)
		limit = pace->frame.began_at + SSD13XX_PACE_RESTLESS_NS;

	if (pace->silent_since == KTIME_MAX)
		return limit;

	/* The picture will have been compared by then, and this is asked again. */
	if (pace->frame.stale)
		return min(limit, pace->silent_since + SSD13XX_PACE_PAUSE_NS);

	return min3(limit, ssd13xx_fb_pace_surely_whole_at(pace),
		    ssd13xx_fb_pace_likely_whole_at(pace));
}
