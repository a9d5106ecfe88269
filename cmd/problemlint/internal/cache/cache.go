// Package cache keeps byte strings on disk, each under the digest of what it was computed from.
//
// It is only ever a shortcut, so nothing here fails: an entry that cannot be read is a miss, and one
// that cannot be written is dropped. An entry appears by rename and carries its own checksum, which
// makes it safe to share the folder between runs and to kill any of them, without a lock.
package cache

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"os"
	"path/filepath"
	"time"
)

// Cache is a folder of entries. The nil Cache holds nothing.
type Cache struct{ dir string }

// Open returns the cache in dir, which is created when first written to. It is nil if dir is empty.
func Open(dir string) *Cache {
	if dir == "" {
		return nil
	}
	return &Cache{dir}
}

// Get returns what was put under key, if it is still there and whole.
func (c *Cache) Get(key Key) ([]byte, bool) {
	if c == nil {
		return nil, false
	}
	name := c.file(key)
	entry, err := os.ReadFile(name)
	if err != nil || len(entry) < sha256.Size {
		return nil, false
	}
	data := entry[sha256.Size:]
	if sum := checksum(key, data); !bytes.Equal(sum[:], entry[:sha256.Size]) {
		return nil, false
	}
	markUsed(name)
	return data, true
}

// Put stores data under key.
func (c *Cache) Put(key Key, data []byte) {
	if c == nil {
		return
	}
	name := c.file(key)
	if os.MkdirAll(filepath.Dir(name), 0o777) != nil {
		return
	}
	temp, err := os.CreateTemp(filepath.Dir(name), filepath.Base(name)+".*")
	if err != nil {
		return
	}
	sum := checksum(key, data)
	_, err = temp.Write(append(sum[:], data...))
	if errors.Join(err, temp.Close()) != nil || os.Rename(temp.Name(), name) != nil {
		_ = os.Remove(temp.Name()) // or else Trim will
	}
}

func (c *Cache) file(key Key) string {
	name := hex.EncodeToString(key[:])
	return filepath.Join(c.dir, name[:1], name+entrySuffix)
}

// checksum covers the key too, so that an entry under the wrong name counts as damaged.
func checksum(key Key, data []byte) Key { return NewHash().Key(key).Bytes(data).Sum() }

// markUsed keeps an entry from being trimmed, at the cost of one write an hour.
func markUsed(name string) {
	if info, err := os.Stat(name); err == nil && time.Since(info.ModTime()) > time.Hour {
		_ = os.Chtimes(name, time.Time{}, time.Now())
	}
}
