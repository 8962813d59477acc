#!/bin/sh
# Runs the Windows build under Wine: the tests of files, shares and watching, and then a whole planning cycle.
set -eu
cd "$(dirname "$0")/.."

work=$PWD/.cache/wine
mkdir -p "$work"
export WINEPREFIX="$work/prefix" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml=' LC_ALL=C.UTF-8
trap 'wineserver -k 2>/dev/null || true' EXIT

shim=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
if [ ! -f "$work/ready" ]; then
	wineboot -i >/dev/null 2>&1
	winecfg -v win10
	x86_64-w64-mingw32-gcc -shared -x c tools/wine/bcryptprimitives.c.txt -o "$shim" -ladvapi32
	touch "$work/ready"
fi
# One server for all the runs below. Otherwise each waits for its own to start and stop.
wineserver -k 2>/dev/null || true
wineserver -w
wineserver -p
wineboot >/dev/null 2>&1

printf '{"Replace": {"%s/src/internal/syscall/windows/wine_windows.go": "%s/tools/wine/deleteat.go.txt"}}' \
	"$(go env GOROOT)" "$PWD" >"$work/overlay.json"
windows() {
	command=$1
	shift
	GOOS=windows GOARCH=amd64 CGO_ENABLED=0 go "$command" -overlay "$work/overlay.json" "$@"
}

windows build -o "$work/" ./cmd/iap ./tools/wine/standin
# Wine has no symbolic links, and no browser but the relay that the cycle below sets up.
skipped='TestLinkedFolders|TestNothingOutsideTheFolder|TestIndexGoesByTheReadersClock|TestOlderRevisionSaysItIsSuperseded|TestWithdrawalLeadsToTheRevisionInForce'
windows test -vet=off -count=1 -timeout 30m -exec wine -skip "$skipped" \
	./internal/disk ./internal/source ./internal/source/snapshot ./internal/share ./internal/serve/watch
windows test -vet=off -count=1 -timeout 30m -exec wine -run 'Excel|Locked|TenPeople|Undo|Maps|Workbook|Earlier|Moving|Carrying' ./internal/serve/editor
WINE_PROGRAMS=$work go test -vet=off -count=1 -timeout 30m -tags wine ./tools/wine
