// Package cache keeps the results of slow work, such as the picture of a PDF's page, in the user's
// cache folder. A result is found by a hash of everything that it was made from, so the cache never
// changes a result. If the folder is missing, full or damaged, the work is simply done again.
package cache

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"sync"
	"time"

	"golang.org/x/sync/singleflight"

	"iap/internal/disk"
)

// EnvVar names the environment variable that moves the cache to another folder.
const EnvVar = "IAP_CACHE"

// Dir returns the cache's folder, or "" if the user has none. The folder may not exist yet.
func Dir() string {
	if dir := os.Getenv(EnvVar); dir != "" {
		return dir
	}
	dir, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "iap")
}

// Folder makes a folder inside the cache and returns its path, or "" if it cannot be made. Only the
// user may read it, because it holds pages that the public must not see.
func Folder(name string) string {
	if Dir() == "" {
		return ""
	}
	dir := filepath.Join(Dir(), name)
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return ""
	}
	return dir
}

// A Key stands for everything that a result depends on.
type Key [sha256.Size]byte

// NewKey returns the key for some files and the settings that they are used with.
func NewKey(settings string, files ...[]byte) Key {
	hash := sha256.New()
	for _, part := range append([][]byte{[]byte(settings)}, files...) {
		hash.Write(binary.BigEndian.AppendUint64(nil, uint64(len(part))))
		hash.Write(part)
	}
	return Key(hash.Sum(nil))
}

// With returns the key for another result from the same files, without hashing them again.
func (k Key) With(settings string) Key { return NewKey(settings, k[:]) }

// Program tells this executable from any other, so that a result never outlives the code that made it.
var Program = sync.OnceValue(func() string {
	if path, err := os.Executable(); err == nil {
		if info, err := os.Stat(path); err == nil {
			return fmt.Sprint(info.Size(), " ", info.ModTime().UnixNano())
		}
	}
	return fmt.Sprint(time.Now().UnixNano())
})

// running lets periods that are built at the same time share one piece of work.
var running singleflight.Group

// Load returns the stored result for key. If there is none, it calls work and stores the result.
// Errors are not stored. T must be a type that package gob can encode.
func Load[T any](key Key, work func() (T, error)) (T, error) {
	var zero T
	key = key.With(fmt.Sprintf("%T %s", zero, Program()))
	name := hex.EncodeToString(key[:])
	result, err, _ := running.Do(name, func() (any, error) {
		dir := Folder("results")
		if dir == "" {
			return work()
		}
		path := filepath.Join(dir, name)
		if value, ok := read[T](path); ok {
			return value, nil
		}
		value, err := work()
		if err == nil {
			write(path, value)
			pruneDaily(dir)
		}
		return value, err
	})
	return result.(T), err
}

// A stored result ends with its checksum, so a file that a power cut damaged is never used.
func read[T any](path string) (value T, ok bool) {
	data, err := os.ReadFile(path)
	if err != nil || len(data) < crc32.Size {
		return value, false
	}
	body, sum := data[:len(data)-crc32.Size], data[len(data)-crc32.Size:]
	if crc32.ChecksumIEEE(body) != binary.BigEndian.Uint32(sum) {
		return value, false
	}
	if err := gob.NewDecoder(bytes.NewReader(body)).Decode(&value); err != nil {
		return value, false
	}
	// The file's time says when it was last used, so that prune keeps it.
	_ = os.Chtimes(path, time.Time{}, time.Now())
	return value, true
}

// write ignores failures. A result that cannot be stored is made again next time.
func write(path string, value any) {
	var body bytes.Buffer
	if err := gob.NewEncoder(&body).Encode(value); err != nil {
		return
	}
	sum := crc32.ChecksumIEEE(body.Bytes())
	_ = disk.WriteFile(path, binary.BigEndian.AppendUint32(body.Bytes(), sum))
}
