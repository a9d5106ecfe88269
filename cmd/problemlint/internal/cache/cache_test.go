package cache

import (
	"bytes"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func key(name string) Key { return NewHash().Strings(name).Sum() }

func has(c *Cache, name string) bool {
	_, err := os.Stat(c.file(key(name)))
	return err == nil
}

func age(t *testing.T, name string, by time.Duration) {
	t.Helper()
	require.NoError(t, os.Chtimes(name, time.Time{}, time.Now().Add(-by)))
}

func TestGetReturnsWhatWasPut(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "not", "there")
	Open(dir).Put(key("a"), []byte("value"))
	data, ok := Open(dir).Get(key("a"))
	assert.True(t, ok)
	assert.Equal(t, "value", string(data))
	_, ok = Open(dir).Get(key("b"))
	assert.False(t, ok)
}

func TestPartsOfAKeyDoNotRunTogether(t *testing.T) {
	assert.NotEqual(t, NewHash().Strings("ab", "c").Sum(), NewHash().Strings("a", "bc").Sum())
	assert.NotEqual(t, NewHash().Strings("a").Strings().Sum(), NewHash().Strings().Strings("a").Sum())
}

func TestDamagedEntryIsAMiss(t *testing.T) {
	c := Open(t.TempDir())
	c.Put(key("other"), []byte("value"))
	c.Put(key("a"), []byte("value"))
	whole, err := os.ReadFile(c.file(key("a")))
	require.NoError(t, err)
	misplaced, err := os.ReadFile(c.file(key("other")))
	require.NoError(t, err)

	damaged := [][]byte{misplaced, append(bytes.Clone(whole), 0)}
	for i := range whole {
		flipped := bytes.Clone(whole)
		flipped[i] ^= 1
		damaged = append(damaged, whole[:i], flipped)
	}
	for _, entry := range damaged {
		require.NoError(t, os.WriteFile(c.file(key("a")), entry, 0o666))
		_, ok := c.Get(key("a"))
		assert.False(t, ok, "%x", entry)
	}
	c.Put(key("a"), []byte("value"))
	_, ok := c.Get(key("a"))
	assert.True(t, ok, "a damaged entry is replaced")
}

func TestCacheThatCannotBeWrittenHoldsNothing(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file") // unlike permissions, this stops root too
	require.NoError(t, os.WriteFile(file, nil, 0o666))
	for _, c := range []*Cache{Open(filepath.Join(file, "cache")), Open("")} {
		c.Put(key("a"), []byte("value"))
		c.Trim()
		_, ok := c.Get(key("a"))
		assert.False(t, ok)
	}
}

func TestReadersNeverSeeAPartialEntry(t *testing.T) {
	dir := t.TempDir()
	value := bytes.Repeat([]byte("0123456789"), 20_000)
	Open(dir).Put(key("a"), value)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range 25 {
				Open(dir).Put(key("a"), value)
				data, _ := Open(dir).Get(key("a"))
				assert.True(t, bytes.Equal(value, data))
			}
		})
	}
	group.Wait()
}

func TestTrimRemovesOnlyItsOwnUnusedFiles(t *testing.T) {
	c := Open(t.TempDir())
	for _, name := range []string{"unused", "used", "new"} {
		c.Put(key(name), []byte(name))
	}
	abandoned := c.file(key("new")) + ".12345"
	foreign := filepath.Join(filepath.Dir(abandoned), "notes.txt")
	require.NoError(t, os.WriteFile(abandoned, nil, 0o666))
	require.NoError(t, os.WriteFile(foreign, nil, 0o666))
	for _, name := range []string{c.file(key("unused")), c.file(key("used")), abandoned, foreign} {
		age(t, name, maxUnused+time.Hour)
	}
	c.Get(key("used"))

	c.Trim()
	assert.False(t, has(c, "unused"))
	assert.NoFileExists(t, abandoned)
	assert.True(t, has(c, "used"))
	assert.True(t, has(c, "new"))
	assert.FileExists(t, foreign)

	age(t, c.file(key("new")), maxUnused+time.Hour)
	c.Trim()
	assert.True(t, has(c, "new"), "it has just looked")
	age(t, filepath.Join(c.dir, trimStamp), 2*trimInterval)
	c.Trim()
	assert.False(t, has(c, "new"))
}

func TestTrimKeepsTheMostRecentWithinTheLimit(t *testing.T) {
	c := Open(t.TempDir())
	for i, name := range []string{"a", "b", "c"} {
		c.Put(key(name), nil)
		age(t, c.file(key(name)), time.Duration(i)*time.Minute)
	}
	c.trimTo(2 * blockBytes)
	assert.Equal(t, []bool{true, true, false}, []bool{has(c, "a"), has(c, "b"), has(c, "c")})
}

func TestDefaultDir(t *testing.T) {
	t.Setenv("PROBLEMLINT_CACHE", "off")
	assert.Empty(t, DefaultDir())
	t.Setenv("PROBLEMLINT_CACHE", "elsewhere")
	assert.Equal(t, "elsewhere", DefaultDir())
	t.Setenv("PROBLEMLINT_CACHE", "")
	if base, err := os.UserCacheDir(); err == nil {
		assert.Equal(t, filepath.Join(base, "problemlint"), DefaultDir())
	}
}
