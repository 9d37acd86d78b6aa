# SPDX-License-Identifier: GPL-2.0
# `make help` lists the targets.

KDIR ?= /lib/modules/$(shell uname -r)/build
BUS ?= i2c

# A file's name may hold a dollar sign.
override IMAGE := $(value IMAGE)
export IMAGE PANEL

.PHONY: $(shell sed -n 's/^\([a-z-]*\):.*/\1/p' Makefile)

modules: ## build the three modules (the default) [KDIR= ARCH= CROSS_COMPILE=]
	@scripts/check-kernel "$(KDIR)"
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

install: ## install through DKMS, with the overlays (as root)
	@packaging/install

uninstall: ## undo that (as root)
	@packaging/uninstall

deb: ## build the DKMS package into build/
	@packaging/build-deb

overlays: ## compile the ready overlays into build/overlays
	@scripts/overlays build/overlays

overlay: ## build a BeagleBone overlay for a product or preset [PANEL= BUS=spi PARAMS=]
	@scripts/overlays build/overlays "$(BUS)" "$(or $(PANEL),ssd1306-128x64)" "$(PARAMS)"

tables: ## bring the binding and the manual up to date with dt-bindings/overlays/*.txt
	@scripts/tables.py

product-list: ## the same, which includes the manual's list of products
	@scripts/tables.py

demo: ## show the driver on simulated glass [PANEL= IMAGE=]
	@scripts/demo

check: ## run the quick cases and linters that need no kernel, on any Linux
	@scripts/check

test: ## run the tests [SUITES=]
	@scripts/test $(SUITES)

test-wide: ## sweep all presets, products and limits, and compile for the other kernels
	@scripts/test install-kernels demo devicetree-presets devicetree-products command-limits \
		faults-leaks released-overlays

soak: ## run 100,000 mixed operations with faults, and the full sweeps [SEED=]
	@scripts/test faults-soak

coverage: ## measure the driver's line coverage; fails under 90%
	@scripts/test coverage-lines; status=$$?; \
		sed -n 's/^# coverage: //p' build/out/coverage-lines.log; exit $$status

bench: ## compare with mainline's ssd130x, fbtft and luma.oled
	@scripts/bench

test-kernels: ## run the picture scenarios on Linux 6.1, 6.18, 7.3 and 32-bit ARM
	@scripts/test-kernels

test-released: ## compare with each release, built from git history [SEED=]
	@scripts/test released-command released-compare released-overlays

test-install: ## install and upgrade in clean roots, cut the power, and build in a kernel tree
	@scripts/test install-deb install-clone install-upgrade install-refusals \
		install-in-tree command-disk

test-system: ## follow the tutorial on a whole Debian system, with systemd
	@scripts/test system-tutorial

test-boards: ## run panels behind the real adapter drivers of emulated boards
	@scripts/test boards-all

lint: ## run only the linters
	@scripts/test lint

clean: ## remove what was built; the cache of kernels stays
	rm -rf build
	find . -name .git -prune -o \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name modules.order \
		-o -name Module.symvers \) -exec rm {} +

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-14s%s\n", $$1, $$2 }' Makefile
