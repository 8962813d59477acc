#!/bin/sh
# Usage: need.sh TOOL...
# Installs the tools that are missing with the system's package manager, or
# prints the command to run if it may not. "browser" is Chrome, Edge or Chromium.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }

has_browser() {
	case $(uname -s) in MINGW* | MSYS* | CYGWIN*) return 0 ;; esac # Windows has Edge.
	[ -n "${IAP_BROWSER:-}" ] && return 0
	for name in chromium chromium-browser chromium-headless-shell chrome-headless-shell \
		google-chrome google-chrome-stable microsoft-edge microsoft-edge-stable; do
		has "$name" && return 0
	done
	for app in "Google Chrome" "Microsoft Edge" Chromium; do
		if [ -d "/Applications/$app.app" ] || [ -d "${HOME:-}/Applications/$app.app" ]; then return 0; fi
	done
	return 1
}

# package MANAGER TOOL prints the name of the package that has the tool.
package() {
	case $1:$2 in
	brew:browser) echo google-chrome ;;
	*:browser) echo chromium ;;
	brew:pdftotext | pacman:pdftotext) echo poppler ;;
	zypper:pdftotext) echo poppler-tools ;;
	*:pdftotext) echo poppler-utils ;;
	apt-get:zbarimg) echo zbar-tools ;;
	*:zbarimg) echo zbar ;;
	apt-get:ogr2ogr) echo gdal-bin ;;
	apk:ogr2ogr) echo gdal-tools ;;
	*:ogr2ogr) echo gdal ;;
	apt-get:wine) echo wine wine64 ;;
	apt-get:x86_64-w64-mingw32-gcc) echo gcc-mingw-w64-x86-64-win32 ;;
	dnf:x86_64-w64-mingw32-gcc) echo mingw64-gcc ;;
	*:x86_64-w64-mingw32-gcc) echo mingw-w64-gcc ;;
	brew:npm) echo node ;;
	*) echo "$2" ;;
	esac
}

missing=
for tool in "$@"; do
	if [ "$tool" = browser ]; then has_browser; else has "$tool"; fi || missing="$missing $tool"
done
[ -z "$missing" ] && exit 0

manager=
for name in apt-get dnf zypper pacman apk brew; do
	if has "$name"; then manager=$name && break; fi
done
if [ -z "$manager" ]; then
	echo "No known package manager here. Install these, then run make again:$missing" >&2
	exit 1
fi

packages=
for tool in $missing; do packages="$packages $(package "$manager" "$tool")"; done
case $manager in
apt-get) command="apt-get update -qq; DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends$packages" ;;
dnf) command="dnf install -y$packages" ;;
zypper) command="zypper --non-interactive install$packages" ;;
pacman) command="pacman -S --needed --noconfirm$packages" ;;
apk) command="apk add$packages" ;;
brew) command="brew install$packages" ;;
esac

sudo=
if [ "$manager" != brew ] && [ "$(id -u)" != 0 ]; then
	sudo="sudo -n"
	if ! sudo -n true 2>/dev/null; then
		printf 'Missing:%s. Run this, then make again:\n    sudo sh -c "%s"\n' "$packages" "$command" >&2
		exit 1
	fi
fi
echo "Installing with $manager:$packages" >&2
if ! $sudo sh -c "$command" >/dev/null; then
	printf 'That failed. Run this, then make again:\n    %ssh -c "%s"\n' "${sudo:+sudo }" "$command" >&2
	exit 1
fi
