#!/bin/sh
# Installs iap as users do, from an archive and from a git clone, and builds the
# example with each, outside the checkout.
set -eu
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# try PROGRAM makes the example and builds it.
try() (
	cd "$(mktemp -d "$scratch/incident.XXXXXX")"
	"$1" --version | grep install-test
	"$1" init --example
	"$1" build
	test -s site/index.html
	test "$(head -c 5 site/op-01/iap.pdf)" = "%PDF-"
)

echo "From the archive:"
CGO_ENABLED=0 go run -trimpath ./tools/dist -version install-test -out "$scratch/dist" "$(go env GOOS)/$(go env GOARCH)"
(cd "$scratch/dist" && if command -v sha256sum >/dev/null; then sha256sum -c SHA256SUMS; else shasum -a 256 -c SHA256SUMS; fi)
tar -xzf "$scratch"/dist/*.tar.gz -C "$scratch"
test -s "$scratch"/iap-*/THIRD-PARTY-NOTICES.txt
try "$scratch"/iap-*/iap

echo "From a clone:"
# The origin is made from the files as they are now, so that work not yet committed is tested too.
git init -q --bare "$scratch/origin.git"
git --git-dir="$scratch/origin.git" --work-tree=. add -A
git --git-dir="$scratch/origin.git" --work-tree=. -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false commit -q -m Test
git clone -q "file://$scratch/origin.git" "$scratch/clone"
GOBIN="$scratch/bin" make -C "$scratch/clone" install VERSION=install-test
try "$scratch/bin/iap"
