// SPDX-License-Identifier: GPL-2.0
/* Which bytes of RAM have to change */

#include <linux/bitmap.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>

#include "ssd13xx_plan.h"

/* Bit n of the result says whether byte n of @word is not zero. */
static unsigned long ssd13xx_nonzero_bytes(u64 word)
{
	const u64 low = 0x7f7f7f7f7f7f7f7fULL;

	return ((((word & low) + low) | word) & ~low) * 0x0002040810204081ULL >> 56;
}

static unsigned long ssd13xx_differing_bytes(const __le64 *a, const __le64 *b, unsigned int words)
{
	unsigned long bits = 0;
	unsigned int i;

#pragma GCC unroll 8
	for (i = 0; i < sizeof(bits); i++)
		if (i < words && unlikely(a[i] != b[i]))
			bits |= ssd13xx_nonzero_bytes(le64_to_cpu(a[i] ^ b[i])) << 8 * i;

	return bits;
}

void ssd13xx_diff(const struct ssd13xx_layout *layout, struct ssd13xx_diff *diff,
		  const u8 *old, const u8 *new)
{
	const __le64 *a = (const __le64 *)old, *b = (const __le64 *)new;
	unsigned int x1 = UINT_MAX, y1 = UINT_MAX, x2 = 0, y2 = 0;
	unsigned int x, y, words, bytes = 0, runs = 0;
	unsigned long bits, *map = diff->map;

	for (y = 0; y < layout->lines; y++) {
		for (x = 0; x < layout->pitch; x += BITS_PER_LONG) {
			words = min_t(unsigned int, layout->pitch - x, BITS_PER_LONG) / 8;
			bits = ssd13xx_differing_bytes(a, b, words);
			a += words;
			b += words;
			*map++ = bits;
			if (!bits)
				continue;

			bytes += hweight_long(bits);
			runs += hweight_long(bits & ~(bits << 1));
			x1 = min_t(unsigned int, x1, x + __ffs(bits));
			x2 = max_t(unsigned int, x2, x + __fls(bits) + 1);
			y1 = min(y1, y);
			y2 = y + 1;
		}
	}

	diff->bytes = bytes;
	diff->runs = runs;
	diff->bounds = (struct ssd13xx_box) {
		round_down(x1, layout->cell), y1, round_up(x2, layout->cell), y2
	};
}

void ssd13xx_diff_transpose(const struct ssd13xx_diff *diff, struct ssd13xx_diff *turned)
{
	unsigned int i, y;
	unsigned long bits;

	bitmap_zero(turned->map, diff->cols * turned->stride * BITS_PER_LONG);
	turned->bounds = ssd13xx_box_transpose(diff->bounds);

	for (i = 0; i < diff->stride; i++)
		for (y = diff->bounds.y1; y < diff->bounds.y2; y++)
			for (bits = diff->map[y * diff->stride + i]; bits; bits &= bits - 1)
				turned->map[(i * BITS_PER_LONG + __ffs(bits)) * turned->stride +
					    BIT_WORD(y)] |= BIT_MASK(y);
}
