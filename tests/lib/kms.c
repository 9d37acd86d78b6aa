// SPDX-License-Identifier: GPL-2.0
/* A libdrm client: modesets, flips, damage and atomic commits. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness.h"

/* Property names, looked up once for each card that is opened. */
static void learn_properties(struct panel *p, __u32 object)
{
	drmModeObjectProperties *list;

	list = drmModeObjectGetProperties(p->fd, object, DRM_MODE_OBJECT_ANY);
	check(list);
	for (__u32 i = 0; i < list->count_props; i++) {
		struct drm_mode_get_property get = { .prop_id = list->props[i] };

		must(drmIoctl(p->fd, DRM_IOCTL_MODE_GETPROPERTY, &get));
		check(p->property_count < (int)ARRAY_SIZE(p->properties));
		p->properties[p->property_count].object = object;
		p->properties[p->property_count].id = get.prop_id;
		memcpy(p->properties[p->property_count++].name, get.name, sizeof(get.name));
	}
	drmModeFreeObjectProperties(list);
}

__u32 kms_property(struct panel *p, __u32 object, const char *name, __u64 *value)
{
	drmModeObjectProperties *list;
	__u32 id = 0;

	for (int i = 0; i < p->property_count; i++)
		if (p->properties[i].object == object && !strcmp(p->properties[i].name, name))
			id = p->properties[i].id;
	if (!id)
		fail("no property %s", name);
	if (!value)
		return id;

	list = drmModeObjectGetProperties(p->fd, object, DRM_MODE_OBJECT_ANY);
	check(list);
	for (__u32 i = 0; i < list->count_props; i++)
		if (list->props[i] == id)
			*value = list->prop_values[i];
	drmModeFreeObjectProperties(list);
	return id;
}

void kms_open(struct panel *p)
{
	drmModeConnector *connector;
	drmModePlaneRes *planes;
	drmModeRes *res;

	if (p->fd >= 0)
		return;
	if (!panel_bound(p))
		must(panel_bind(p));
	p->fd = must(open(text("/dev/dri/card%d", panel_card(p)), O_RDWR | O_CLOEXEC));
	must(drmSetClientCap(p->fd, DRM_CLIENT_CAP_ATOMIC, 1));

	res = drmModeGetResources(p->fd);
	planes = drmModeGetPlaneResources(p->fd);
	check(res && res->count_crtcs == 1 && res->count_connectors == 1);
	check(planes && planes->count_planes == 1);
	p->crtc = res->crtcs[0];
	p->connector = res->connectors[0];
	p->plane = planes->planes[0];

	connector = drmModeGetConnector(p->fd, p->connector);
	check(connector && connector->connection == DRM_MODE_CONNECTED);
	check_eq(connector->count_modes, 1);
	p->mode = connector->modes[0];
	p->width_mm = connector->mmWidth;
	p->height_mm = connector->mmHeight;
	must(drmModeCreatePropertyBlob(p->fd, &p->mode, sizeof(p->mode), &p->mode_blob));

	p->property_count = 0;
	learn_properties(p, p->connector);
	learn_properties(p, p->crtc);
	learn_properties(p, p->plane);

	drmModeFreeConnector(connector);
	drmModeFreePlaneResources(planes);
	drmModeFreeResources(res);
}

void kms_close(struct panel *p)
{
	if (p->fd < 0)
		return;
	buffer_free(p, p->back);
	buffer_free(p, p->front);
	p->back = NULL;
	p->front = NULL;
	close(p->fd);
	p->fd = -1;
}

int kms_set_crtc(struct panel *p, const struct buffer *buf, int x, int y)
{
	if (!buf)
		return drmModeSetCrtc(p->fd, p->crtc, 0, 0, 0, NULL, 0, NULL);
	return drmModeSetCrtc(p->fd, p->crtc, buf->fb, x, y, &p->connector, 1, &p->mode);
}

int kms_flip(struct panel *p, const struct buffer *buf)
{
	return drmModePageFlip(p->fd, p->crtc, buf->fb, DRM_MODE_PAGE_FLIP_EVENT, NULL);
}

int kms_dirty(struct panel *p, const struct buffer *buf, const struct rect *clips, int count)
{
	drmModeClip list[count + 1];

	for (int i = 0; i < count; i++)
		list[i] = (drmModeClip) { clips[i].x, clips[i].y,
					  clips[i].x + clips[i].w, clips[i].y + clips[i].h };
	return drmModeDirtyFB(p->fd, buf->fb, count ? list : NULL, count);
}

int kms_dpms(struct panel *p, bool on)
{
	return drmModeConnectorSetProperty(p->fd, p->connector,
					   kms_property(p, p->connector, "DPMS", NULL),
					   on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
}

int kms_read_event(struct panel *p, struct drm_event_vblank *event, int timeout_ms)
{
	struct pollfd poller = { .fd = p->fd, .events = POLLIN };

	if (!must(poll(&poller, 1, timeout_ms)))
		return -ETIMEDOUT;
	return read(p->fd, event, sizeof(*event)) < 0 ? -errno : 0;
}

int kms_wait_event(struct panel *p, int timeout_ms)
{
	struct drm_event_vblank event;
	int ret = kms_read_event(p, &event, timeout_ms);

	if (!ret)
		check_eq(event.base.type, DRM_EVENT_FLIP_COMPLETE);
	return ret;
}

static void add(struct panel *p, drmModeAtomicReq *req, __u32 object, const char *name, __u64 value)
{
	must(drmModeAtomicAddProperty(req, object, kms_property(p, object, name, NULL), value));
}

static void add_rect(struct panel *p, drmModeAtomicReq *req, const char *prefix, struct rect r,
		     int shift)
{
	add(p, req, p->plane, text("%s_X", prefix), (__s64)r.x * (1 << shift));
	add(p, req, p->plane, text("%s_Y", prefix), (__s64)r.y * (1 << shift));
	add(p, req, p->plane, text("%s_W", prefix), (__u64)r.w << shift);
	add(p, req, p->plane, text("%s_H", prefix), (__u64)r.h << shift);
}

static __u32 damage_blob(struct panel *p, const struct rect *clips, int count)
{
	struct drm_mode_rect list[count];
	__u32 blob;

	for (int i = 0; i < count; i++)
		list[i] = (struct drm_mode_rect){ clips[i].x, clips[i].y, clips[i].x + clips[i].w,
						  clips[i].y + clips[i].h };
	must(drmModeCreatePropertyBlob(p->fd, list, sizeof(list), &blob));
	return blob;
}

/* Frees the request, and the blob that went with it. */
static int submit(struct panel *p, drmModeAtomicReq *req, __u32 flags, __u32 blob)
{
	int ret = drmModeAtomicCommit(p->fd, req, flags, NULL);

	drmModeAtomicFree(req);
	if (blob)
		drmModeDestroyPropertyBlob(p->fd, blob);
	return ret;
}

int kms_commit(struct panel *p, const struct commit *c)
{
	struct rect screen = { 0, 0, p->mode.hdisplay, p->mode.vdisplay };
	drmModeAtomicReq *req = drmModeAtomicAlloc();
	__u32 blob = 0;

	add(p, req, p->connector, "CRTC_ID", p->crtc);
	add(p, req, p->crtc, "MODE_ID", p->mode_blob);
	add(p, req, p->crtc, "ACTIVE", 1);
	add(p, req, p->plane, "FB_ID", c->buf ? c->buf->fb : 0);
	add(p, req, p->plane, "CRTC_ID", c->buf ? p->crtc : 0);
	add_rect(p, req, "SRC", c->src.w ? c->src : screen, 16);
	add_rect(p, req, "CRTC", c->dst.w ? c->dst : screen, 0);
	if (c->rotation)
		add(p, req, p->plane, "rotation", c->rotation);
	if (c->in_fence)
		add(p, req, p->plane, "IN_FENCE_FD", c->in_fence);
	if (c->out_fence)
		add(p, req, p->crtc, "OUT_FENCE_PTR", (uintptr_t)c->out_fence);
	if (c->damage_count) {
		blob = damage_blob(p, c->damage, c->damage_count);
		add(p, req, p->plane, "FB_DAMAGE_CLIPS", blob);
	}
	return submit(p, req, c->flags | DRM_MODE_ATOMIC_ALLOW_MODESET, blob);
}

int kms_set_gamma(struct panel *p, const struct drm_color_lut *lut, int entries)
{
	drmModeAtomicReq *req = drmModeAtomicAlloc();
	__u32 blob = 0;

	if (lut)
		must(drmModeCreatePropertyBlob(p->fd, lut, entries * sizeof(*lut), &blob));
	add(p, req, p->crtc, "GAMMA_LUT", blob);
	return submit(p, req, 0, blob);
}

void kms_show(struct panel *p, const struct picture *pic)
{
	struct buffer *buf = p->back;

	kms_open(p);
	if (buf)
		buffer_put(buf, pic);
	else
		buf = buffer_of(p, pic);
	p->back = p->front;
	p->front = buf;
	must(kms_commit(p, &(struct commit){ .buf = buf }));
}

struct picture *kms_light(struct panel *p)
{
	struct picture *pic;

	kms_open(p);
	pic = picture_random(p->mode.hdisplay, p->mode.vdisplay);
	kms_show(p, pic);
	check_glass(p, pic);
	return pic;
}
