// Command dist writes the release archives and their checksums. Run it from the repository's root.
//
//	dist -version V [-out DIR] [OS/ARCH...]
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"iap/internal/disk"
	"iap/internal/source/overlay"
)

const program = "./cmd/iap"

var allTargets = []string{"windows/amd64", "windows/arm64", "darwin/amd64", "darwin/arm64", "linux/amd64", "linux/arm64"}

func main() {
	log.SetFlags(0)
	version := flag.String("version", "devel", "the version that iap --version prints")
	out := flag.String("out", "dist", "the folder to write to")
	flag.Parse()
	targets := flag.Args()
	if len(targets) == 0 {
		targets = allTargets
	}
	var sums []byte
	for _, name := range targets {
		goos, arch, ok := strings.Cut(name, "/")
		if !ok {
			log.Fatalf("%q is not a target; write it as linux/amd64", name)
		}
		archive, err := target{goos, arch}.archive(*version)
		if err == nil {
			err = disk.WriteFile(filepath.Join(*out, archive.Path), archive.Data)
		}
		if err != nil {
			log.Fatalf("%s: %v", name, err)
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive.Data), archive.Path)
		fmt.Println(filepath.Join(*out, archive.Path))
	}
	if err := disk.WriteFile(filepath.Join(*out, "SHA256SUMS"), sums); err != nil {
		log.Fatal(err)
	}
}

type target struct{ os, arch string }

// goCommand runs the go command for the target, and returns what it prints.
func (t target) goCommand(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), "GOOS="+t.os, "GOARCH="+t.arch, "CGO_ENABLED=0"), os.Stderr
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
}

func (t target) archive(version string) (disk.File, error) {
	binary, err := t.build(version)
	if err != nil {
		return disk.File{}, err
	}
	notices, err := t.notices()
	if err != nil {
		return disk.File{}, err
	}
	files := []disk.File{binary, {Path: "THIRD-PARTY-NOTICES.txt", Data: notices}}
	repo := os.DirFS(".")
	top, _ := fs.Glob(repo, "[LR]*") // LICENSE and README.md; the pattern is valid
	for _, name := range append(top, overlay.Files(repo, "docs")...) {
		data, err := fs.ReadFile(repo, name)
		if err != nil {
			return disk.File{}, err
		}
		files = append(files, disk.File{Path: name, Data: data})
	}
	name := fmt.Sprintf("iap-%s-%s-%s", version, strings.Replace(t.os, "darwin", "macos", 1), t.arch)
	if t.os == "windows" {
		data, err := zipped(name, files)
		return disk.File{Path: name + ".zip", Data: data}, err
	}
	data, err := tarred(name, files)
	return disk.File{Path: name + ".tar.gz", Data: data}, err
}

func (t target) build(version string) (binary disk.File, err error) {
	dir, err := os.MkdirTemp("", "iap-dist")
	if err != nil {
		return binary, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	binary.Path = "iap"
	if t.os == "windows" {
		binary.Path += ".exe"
	}
	path := filepath.Join(dir, binary.Path)
	if _, err = t.goCommand("build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", path, program); err == nil {
		binary.Data, err = os.ReadFile(path)
	}
	return binary, err
}
