# make           the program, and the example as HTML and PDF in site/
# make install   the program, into Go's bin folder or GOBIN
# make test      every test, under the race detector where there is a C compiler
# make test-windows  the Windows build under Wine, on Linux
# make vet lint  go vet for Linux, Windows and macOS; golangci-lint
# make bench     speed beside Hugo and a bare Chromium
# make dist      release archives in dist/; TARGETS=linux/amd64 makes only that one

VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
TARGETS ?=
AXE_VERSION := 4.14.1

EXE := $(shell go env GOEXE 2>/dev/null)
IAP := bin/iap$(EXE)
LINT := .cache/golangci-lint$(EXE)
# The same settings wherever possible, so that each package is compiled once.
STATIC := CGO_ENABLED=0 GOFLAGS="$(GOFLAGS) -trimpath"
LDFLAGS := -ldflags "-s -w -X main.version=$(VERSION)"
RACE = $(if $(filter 1,$(shell go env CGO_ENABLED)),-race)

.PHONY: site build install test test-tools test-install test-windows vet lint bench dist clean

# Without a browser the HTML is still built, and iap says what is missing.
site: build
	-@sh scripts/need.sh browser
	$(IAP) build

build:
	$(STATIC) go build $(LDFLAGS) -o $(IAP) ./cmd/iap

install:
	$(STATIC) go install $(LDFLAGS) ./cmd/iap

test: test-tools
	go test $(RACE) -vet=off -timeout 60m ./...

test-tools: .cache/axe.min.js
	@sh scripts/need.sh browser pdftotext qpdf zbarimg ogr2ogr git

test-install:
	@sh scripts/need.sh browser git
	sh scripts/test-install.sh

test-windows: test-tools
	@sh scripts/need.sh wine x86_64-w64-mingw32-gcc
	sh scripts/test-windows.sh

.cache/axe.min.js:
	@sh scripts/need.sh npm
	mkdir -p .cache
	cd .cache && npm pack --silent axe-core@$(AXE_VERSION)
	tar -xzOf .cache/axe-core-$(AXE_VERSION).tgz package/axe.min.js > $@.part
	mv $@.part $@

vet:
	$(STATIC) GOOS=linux go vet ./...
	$(STATIC) GOOS=windows go vet ./...
	$(STATIC) GOOS=darwin go vet ./...

lint: $(LINT)
	$(STATIC) $(LINT) run

$(LINT): tools/lint/go.mod
	$(STATIC) go -C tools/lint build -ldflags "-s -w" -o ../../$@ github.com/golangci/golangci-lint/v2/cmd/golangci-lint

bench: build
	@sh scripts/need.sh browser hugo
	go run ./tools/bench

dist:
	$(STATIC) go run ./tools/dist -version "$(VERSION)" $(TARGETS)

clean:
	rm -rf bin dist site site-public .cache
