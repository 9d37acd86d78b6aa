// SPDX-License-Identifier: GPL-2.0
/* Small things that programs do. Each returns 0 or -errno, and none needs another before it. */
#include <fcntl.h>
#include <linux/kd.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fb.h"
#include "steps.h"

static struct panel *panel;
static const char *story;
static struct fb fb = { .fd = -1 };
static size_t mapped;
static int steps_taken;
static pid_t daemon_group;

static int result(long ret)
{
	return ret < 0 ? -errno : 0;
}

/* Opens the framebuffer if need be, and asks for its present state. */
static int fb_fd(void)
{
	if (fb.fd < 0)
		fb.fd = open(text("/dev/fb%d", panel_fb(panel)), O_RDWR | O_CLOEXEC);
	ioctl(fb.fd, FBIOGET_VSCREENINFO, &fb.var);
	ioctl(fb.fd, FBIOGET_FSCREENINFO, &fb.fix);
	fb.size = fb.fix.line_length * fb.var.yres;
	return fb.fd;
}

static int close_fb(void)
{
	if (mapped)
		munmap(fb.frame, mapped);
	close(fb.fd);
	mapped = 0;
	fb.fd = -1;
	return 0;
}

static int map(void)
{
	int fd = fb_fd();

	if (mapped)
		munmap(fb.frame, mapped);
	fb.frame = mmap(NULL, fb.fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	mapped = fb.frame == MAP_FAILED ? 0 : fb.fix.smem_len;
	return mapped ? 0 : -errno;
}

/* Stripes that differ from step to step, and look the same in every depth */
static void *stripes(size_t size)
{
	__u8 *bytes = malloc(size);

	for (size_t i = 0; i < size; i++)
		bytes[i] = i / 4 / (3 + steps_taken) % 2 * 0xff;
	return bytes;
}

static int write_rows(int first, int count)
{
	int fd = fb_fd();
	size_t size = count * fb.fix.line_length;

	return result(pwrite(fd, stripes(size), size, first * fb.fix.line_length));
}

static int write_frame(void)
{
	return write_rows(0, panel->height);
}

static int write_part(void)
{
	return write_rows(10, 20);
}

static int write_second(void)
{
	return write_rows(panel->height, panel->height);
}

static int draw(void)
{
	int ret = mapped ? 0 : map();

	if (!ret)
		memcpy(fb.frame, stripes(fb.size), fb.size);
	return ret;
}

/* Fails if the glass went dark between the clear and the drawing. */
static int redraw(void)
{
	int ret = draw();

	if (ret)
		return ret;
	sleep_ms(FB_LIGHT_MS);
	glass_control(panel, "watch");
	fb_redraw(&fb, stripes(fb.size), (struct redraw){ 5000, 0 });
	sleep_ms(200);
	return glass_state(panel, "stray_pixels") ? -EIO : 0;
}

static int pan_to(int frame)
{
	int fd = fb_fd();

	fb.var.yoffset = frame * fb.var.yres;
	return result(ioctl(fd, FBIOPAN_DISPLAY, &fb.var));
}

static int pan_first(void)
{
	return pan_to(0);
}

static int pan_second(void)
{
	return pan_to(1);
}

static int pan_third(void)
{
	return pan_to(2);
}

static int ask_for_frames(int frames)
{
	int fd = fb_fd();

	fb.var.yres_virtual = frames * fb.var.yres;
	fb.var.yoffset = 0;
	fb.var.activate = FB_ACTIVATE_FORCE;
	return result(ioctl(fd, FBIOPUT_VSCREENINFO, &fb.var));
}

static int one_frame(void)
{
	return ask_for_frames(1);
}

static int two_frames(void)
{
	return ask_for_frames(2);
}

/* As MPlayer ends: with the height that it found, and the offset that it has now */
static int restore(void)
{
	int fd = fb_fd();

	fb.var.yres_virtual = fb.var.yres;
	return result(ioctl(fd, FBIOPUT_VSCREENINFO, &fb.var));
}

static int is_one_frame(void)
{
	char *size = file_text(text("/sys/class/graphics/fb%d/virtual_size", panel_fb(panel)));

	return strcmp(size, text("%d,%d", panel->width, panel->height)) ? -ERANGE : 0;
}

static int reopen(void)
{
	fb_fd();
	return result(close(open(text("/dev/fb%d", panel_fb(panel)), O_RDWR)));
}

/* Another program maps one frame and forks. Both live until the story ends. */
static int start_daemon(void)
{
	daemon_group = must(fork());
	if (!daemon_group) {
		must(setpgid(0, 0));
		close_fb();
		must(map());
		must(fork());
		pause();
	}
	return 0;
}

static void stop_daemon(void)
{
	if (!daemon_group)
		return;

	must(kill(-daemon_group, SIGKILL));
	must(waitpid(daemon_group, NULL, 0));
	daemon_group = 0;
	sleep_ms(100);
}

static int blank(void)
{
	return result(ioctl(fb_fd(), FBIOBLANK, FB_BLANK_POWERDOWN));
}

static int unblank(void)
{
	return result(ioctl(fb_fd(), FBIOBLANK, FB_BLANK_UNBLANK));
}

static int vsync(void)
{
	return result(ioctl(fb_fd(), FBIO_WAITFORVSYNC, &(__u32){ 0 }));
}

static int vsync_by_value(void)
{
	return result(ioctl(fb_fd(), FBIO_WAITFORVSYNC, 1));
}

static int sync_file(void)
{
	return result(fsync(fb_fd()));
}

static int palette(void)
{
	__u16 levels[16] = {};
	struct fb_cmap cmap = { .len = 16, .red = levels, .green = levels, .blue = levels };

	return result(ioctl(fb_fd(), FBIOGETCMAP, &cmap)) ?:
	       result(ioctl(fb.fd, FBIOPUTCMAP, &cmap));
}

/* Succeeds where the kernel's arguments have kept the framebuffer away. */
static int no_fb(void)
{
	return panel_fb(panel) < 0 ? 0 : -EEXIST;
}

static int depth_16(void)
{
	fb_fd();
	return fb.var.bits_per_pixel == 16 ? 0 : -EINVAL;
}

static int open_card(void)
{
	if (panel->fd < 0)
		kms_open(panel);
	return 0;
}

static int close_card(void)
{
	kms_close(panel);
	return 0;
}

/* A stored command line may name the connector and the CRTC by their numbers. */
static int numbered(__u32 crtc, __u32 connector)
{
	open_card();
	return panel->crtc == crtc && panel->connector == connector ? 0 : -ENOENT;
}

static int connector_37(void)
{
	return numbered(35, 37);
}

static int connector_38(void)
{
	return numbered(36, 38);
}

static int set_mode(__u32 clock)
{
	struct buffer *buf;
	drmModeModeInfo mode;

	open_card();
	buf = buffer_of(panel, picture_card(panel->width, panel->height));
	mode = panel->mode;
	mode.clock = clock ?: mode.clock;
	return drmModeSetCrtc(panel->fd, panel->crtc, buf->fb, 0, 0, &panel->connector, 1, &mode);
}

static int kms_picture(void)
{
	return set_mode(0);
}

static int kms_vga_clock(void)
{
	return set_mode(25175);
}

static int console_mode(int mode)
{
	int tty = must(open("/dev/tty1", O_RDWR | O_NOCTTY)), ret;

	ret = result(ioctl(tty, KDSETMODE, mode));
	close(tty);
	return ret;
}

static int graphics(void)
{
	return console_mode(KD_GRAPHICS);
}

static int text_mode(void)
{
	return console_mode(KD_TEXT);
}

static int type(void)
{
	return file_write("/dev/tty1", text("step %d\n", steps_taken));
}

static int detach(void)
{
	return file_write("/sys/class/vtconsole/vtcon1/bind", "0");
}

static int attach(void)
{
	return file_write("/sys/class/vtconsole/vtcon1/bind", "1");
}

static int press_sysrq_v(void)
{
	return file_write("/proc/sysrq-trigger", "v");
}

/* The weight is how often a random walk takes it. */
static const struct step {
	const char *name;
	int (*take)(void);
	int weight;
} steps[] = {
	{ "write", write_frame, 3 },
	{ "write-part", write_part, 2 },
	{ "write-second", write_second, 1 },
	{ "map", map, 1 },
	{ "draw", draw, 3 },
	{ "redraw", redraw, 1 },
	{ "pan-first", pan_first, 2 },
	{ "pan-second", pan_second, 2 },
	{ "pan-third", pan_third, 0 },
	{ "one-frame", one_frame, 1 },
	{ "two-frames", two_frames, 2 },
	{ "restore", restore, 0 },
	{ "is-one-frame", is_one_frame, 0 },
	{ "reopen", reopen, 1 },
	{ "daemon", start_daemon, 0 },
	{ "blank", blank, 2 },
	{ "unblank", unblank, 3 },
	{ "vsync", vsync, 1 },
	{ "vsync-by-value", vsync_by_value, 1 },
	{ "fsync", sync_file, 1 },
	{ "palette", palette, 1 },
	{ "close", close_fb, 2 },
	{ "open-card", open_card, 2 },
	{ "close-card", close_card, 3 },
	{ "kms", kms_picture, 1 },
	{ "kms-vga-clock", kms_vga_clock, 0 },
	{ "connector-37", connector_37, 0 },
	{ "connector-38", connector_38, 0 },
	{ "type", type, 1 },
	{ "graphics", graphics, 0 },
	{ "text", text_mode, 0 },
	{ "detach", detach, 0 },
	{ "attach", attach, 0 },
	{ "sysrq", press_sysrq_v, 0 },
	{ "no-fb", no_fb, 0 },
	{ "depth-16", depth_16, 0 },
};

const char *random_step(void)
{
	for (;;) {
		const struct step *s = &steps[rng() % ARRAY_SIZE(steps)];

		if (rng_range(1, 3) <= s->weight)
			return s->name;
	}
}

static char *glass_summary(void)
{
	struct picture *glass = glass_read(panel, "picture");
	__u32 sum = 0;

	for (int i = 0; i < glass->width * glass->height; i++)
		sum = sum * 31 + glass->pixels[i];
	free(glass);
	return glass_state(panel, "lit") ? text("%08x", sum) : "dark";
}

void take_step(const char *name)
{
	const struct step *s = steps;
	int ret;

	while (strcmp(s->name, name))
		check(++s < steps + ARRAY_SIZE(steps));

	steps_taken++;
	ret = s->take();
	sleep_ms(FB_LIGHT_MS);
	printf("step %s %s %s %s\n", story, name, ret ? strerrorname_np(-ret) : "ok",
	       glass_summary());
}

void steps_begin(struct panel *p, const char *name)
{
	panel = p;
	story = name;
	steps_taken = 0;

	stop_daemon();
	close_fb();
	close_card();
	if (panel_bound(p))
		must(panel_unbind(p));
	must(panel_bind(p));

	/* The terminal outlasts the panel, and so would the last story's text and blank. */
	must(text_mode());
	must(file_write("/dev/tty1", "\033[13]\033[2J\033[H"));
	sleep_ms(FB_LIGHT_MS);
	if (panel_fb(p) >= 0)
		must(unblank());
}
