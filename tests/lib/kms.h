/* SPDX-License-Identifier: GPL-2.0 */
/* A libdrm client. Calls that return an int give 0 or -errno; the others cannot fail. */
#ifndef KMS_H
#define KMS_H

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "panel.h"

#ifndef DRM_FORMAT_R1
#define DRM_FORMAT_R1 fourcc_code('R', '1', ' ', ' ')
#define DRM_FORMAT_R4 fourcc_code('R', '4', ' ', ' ')
#endif

/* All that the plane takes. */
static const __u32 all_formats[] = {
	DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, DRM_FORMAT_RGB565,
	DRM_FORMAT_R8, DRM_FORMAT_R4, DRM_FORMAT_R1,
};

#define NONBLOCKING (DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT)

struct buffer {
	__u32 fb, handle, format, pitch;
	int width, height;
	size_t size;
	__u8 *map;
};

/* Binds the node if need be, opens its card and turns the atomic interface on. */
void kms_open(struct panel *p);
void kms_close(struct panel *p);

/* @padding bytes end each line. */
struct buffer *buffer_new(struct panel *p, int width, int height, __u32 format, int padding);
struct buffer *buffer_of(struct panel *p, const struct picture *pic);	/* XRGB8888 */
void buffer_free(struct panel *p, struct buffer *buf);
void buffer_register(struct panel *p, struct buffer *buf);	/* from handle to fb */
void buffer_map(struct panel *p, struct buffer *buf);		/* from handle to map */
void buffer_put(struct buffer *buf, const struct picture *pic);
/* An XRGB8888 buffer as large as the glass, in a dma-buf; @memory is the file that maps it. */
struct buffer *buffer_import(struct panel *p, int dmabuf, int memory);
int vgem_export(int vgem, const struct panel *p, __u32 *handle);	/* such a dma-buf */
struct picture *buffer_get(const struct buffer *buf);	/* what its bits stand for */

/* The legacy calls. A flip asks for an event. */
int kms_set_crtc(struct panel *p, const struct buffer *buf, int x, int y);
int kms_flip(struct panel *p, const struct buffer *buf);
int kms_dirty(struct panel *p, const struct buffer *buf, const struct rect *clips, int count);
int kms_dpms(struct panel *p, bool on);
int kms_wait_event(struct panel *p, int timeout_ms);	/* which must be a flip's */
int kms_read_event(struct panel *p, struct drm_event_vblank *event, int timeout_ms);

/* One atomic commit. It sets the mode too, if the CRTC is off. */
struct commit {
	const struct buffer *buf;	/* NULL: no plane */
	struct rect src;		/* empty: as large as the mode */
	struct rect dst;		/* empty: the whole CRTC */
	const struct rect *damage;
	int damage_count;
	__u32 rotation;			/* 0: as it was */
	int in_fence, *out_fence;	/* 0 and NULL: none */
	__u32 flags;			/* DRM_MODE_ATOMIC_NONBLOCK, DRM_MODE_PAGE_FLIP_EVENT... */
};

int kms_commit(struct panel *p, const struct commit *c);
int kms_set_gamma(struct panel *p, const struct drm_color_lut *lut, int entries); /* or NULL */

__u32 kms_property(struct panel *p, __u32 object, const char *name, __u64 *value);

/* Shortcuts that open the card if need be. */
void kms_show(struct panel *p, const struct picture *pic);	/* blocking, two buffers in turn */
struct picture *kms_light(struct panel *p);	/* shows noise, checks the glass, returns it */

#endif
