package cache

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

const (
	trimInterval = time.Hour
	maxUnused    = 7 * 24 * time.Hour
	maxBytes     = 256 << 20
	blockBytes   = 4 << 10 // what the smallest file takes on disk

	entrySuffix = ".entry"
	trimStamp   = "problemlint-trimmed"
)

// ownFile matches entries and their temporary files. The folder is the user's choice, and may hold other things.
var ownFile = regexp.MustCompile(`^[0-9a-f]{64}\` + entrySuffix + `(\.\d+)?$`)

// Trim removes the entries that have not been used for a week, and then the least recently used
// until 256 MiB are left. It looks at most once an hour.
func (c *Cache) Trim() {
	if c == nil {
		return
	}
	stamp := filepath.Join(c.dir, trimStamp)
	if info, err := os.Stat(stamp); err == nil && time.Since(info.ModTime()).Abs() < trimInterval {
		return
	}
	if os.WriteFile(stamp, []byte(time.Now().Format(time.RFC3339)+"\n"), 0o666) == nil {
		c.trimTo(maxBytes)
	}
}

func (c *Cache) trimTo(limit int64) {
	type entry struct {
		name string
		fs.FileInfo
	}
	var entries []entry
	for _, shard := range "0123456789abcdef" {
		dir := filepath.Join(c.dir, string(shard))
		files, _ := os.ReadDir(dir) // a shard may not exist yet
		for _, file := range files {
			if info, err := file.Info(); err == nil && ownFile.MatchString(file.Name()) {
				entries = append(entries, entry{filepath.Join(dir, file.Name()), info})
			}
		}
	}
	slices.SortFunc(entries, func(a, b entry) int { return b.ModTime().Compare(a.ModTime()) })
	var size int64
	for _, e := range entries {
		size += max(e.Size(), blockBytes)
		if size > limit || time.Since(e.ModTime()) > maxUnused {
			_ = os.Remove(e.name) // another run may have been first
		}
	}
}
