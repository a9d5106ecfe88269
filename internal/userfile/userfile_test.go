package userfile_test

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
	"github.com/problemlint/problemlint/internal/userfile"
)

func TestWriteKeepsModeAndLink(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix modes and symbolic links")
	}
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	require.NoError(t, os.WriteFile(target, []byte("old"), 0o700))
	require.NoError(t, os.Symlink(target, link))

	require.NoError(t, userfile.Write(link, []byte("new")))
	assert.Equal(t, "new", testtree.Read(t, dir, "target"))
	info, err := os.Stat(target)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o700), info.Mode())
}

func TestFailedWriteLeavesNothingBehind(t *testing.T) {
	dir := t.TempDir()
	testtree.Write(t, dir, testtree.Files{"folder/file": "kept"})
	require.Error(t, userfile.Write(filepath.Join(dir, "folder"), []byte("new")))
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 1)
	assert.Equal(t, "kept", testtree.Read(t, dir, "folder/file"))
}
