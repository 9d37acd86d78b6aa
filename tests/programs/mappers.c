// SPDX-License-Identifier: GPL-2.0
/* Programs and libraries that draw into a mapping of /dev/fb */
#include <dlfcn.h>
#include <sys/wait.h>

#include "clip.h"
#include "fb.h"
#include "tests/scenarios/scenarios.h"

#define MONO	"mod_wea_i2c"

/* It draws in two frames by turns, so after an odd number it ends on the second. */
TEST(mplayer_ends_on_second_frame, MONO)
{
	struct clip *clip = clip_new(p, 30, 30);
	struct fb *fb;

	clip_save_y4m(clip, "/tmp/clip.y4m");
	must(panel_bind(p));
	finish(start(text("mplayer -frames 11 -vo fbdev:/dev/fb%d /tmp/clip.y4m %s", panel_fb(p),
			  ">/out/mplayer-11.log 2>&1"), NULL));
	wait_glass(p, clip->frames[10], 100);

	fb = fb_open(p);
	check_eq(fb->var.yres_virtual, p->height);
	fb_write_noise(fb, 0, fb->size);
	wait_glass(p, fb_picture(fb, 0), 100);
}

/* The script clears the panel and draws the same page again, with a sensor to wait for. */
TEST(cairo, MONO)
{
	struct picture *page = picture_new(p->width, p->height);
	pid_t pid;

	picture_fill(page, (struct rect){ 4, 4, 120, 10 }, WHITE);
	picture_fill(page, (struct rect){ 4, 40, 60, 20 }, WHITE);

	must(panel_bind(p));
	pid = start(text("/usr/bin/python3 /src/tests/programs/cairo_page.py /dev/fb%d",
			 panel_fb(p)), NULL);
	wait_glass(p, page, 20000);
	check_first(p, page);
	glass_control(p, "clear-counters");
	finish(pid);
	sleep_ms(100);
	check_eq(glass_state(p, "ram_changes"), 0);
}

/* From SDL 1.2's interface. Its library is loaded by name, as only the guest has it. */
#define SDL_INIT_VIDEO	0x00000020
#define SDL_HWSURFACE	0x00000001
#define SDL_DOUBLEBUF	0x40000000

struct sdl_rect {
	__s16 x, y;
	__u16 w, h;
};

static void *sdl_function(const char *name)
{
	void *library = dlopen("libSDL-1.2.so.0", RTLD_NOW);

	if (!library)
		fail("%s", dlerror());
	return dlsym(library, name);
}

static void sdl_program(const struct panel *p, const struct clip *clip)
{
	void *(*set_mode)(int w, int h, int bpp, __u32 flags) = sdl_function("SDL_SetVideoMode");
	int (*fill)(void *to, struct sdl_rect *r, __u32 colour) = sdl_function("SDL_FillRect");
	int (*show_cursor)(int toggle) = sdl_function("SDL_ShowCursor");
	int (*init)(__u32 flags) = sdl_function("SDL_Init");
	int (*flip)(void *screen) = sdl_function("SDL_Flip");
	void (*quit)(__u32 flags) = sdl_function("SDL_QuitSubSystem");
	void *screen = NULL;
	long long due;

	setenv("SDL_VIDEODRIVER", "fbcon", 1);
	setenv("SDL_FBDEV", text("/dev/fb%d", panel_fb(p)), 1);
	setenv("SDL_NOMOUSE", "1", 1);
	/* Without this, it knows no mode below 320x200. */
	setenv("SDL_FB_BROKEN_MODES", "1", 1);
	if (!init(SDL_INIT_VIDEO))
		screen = set_mode(p->width, p->height, 32, SDL_HWSURFACE | SDL_DOUBLEBUF);
	check(screen);
	show_cursor(0);

	due = now_us();
	for (int i = 0; i < clip->count; i++) {
		fill(screen, NULL, BLACK);
		sleep_ms(5);
		for (int y = 0; y < p->height; y++)
			for (int x = 0; x < p->width; x++)
				if (PIXEL(clip->frames[i], x, y))
					fill(screen, &(struct sdl_rect){ x, y, 1, 1 }, WHITE);
		must(flip(screen));
		if (i == clip->count / 2)
			glass_control(p, "watch");
		due += 1000000 / clip->fps;
		sleep_until(due);
	}

	/* The border is in every frame. */
	check_eq(PIXEL(glass_read(p, "strays"), 0, 0), 0);
	quit(SDL_INIT_VIDEO);
}

TEST(sdl, MONO)
{
	struct clip *clip = clip_new(p, 12, 10);
	pid_t pid;

	must(panel_bind(p));
	pid = must(fork());
	if (!pid) {
		sdl_program(p, clip);
		_exit(0);
	}
	clip_watch(clip, p);
	finish(pid);
}
