package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// binary is problemlint, built from this repository.
var binary string

// asCacheProgram, if a slow test sets it, reports whether this process was started as GOCACHEPROG and has served.
var asCacheProgram = func() bool { return false }

func TestMain(m *testing.M) {
	if asCacheProgram() {
		return
	}
	dir, err := os.MkdirTemp("", "problemlint-")
	if err == nil {
		defer func() { _ = os.RemoveAll(dir) }()
		binary, err = buildProblemlint(context.Background(), dir)
	}
	if err != nil {
		panic(err)
	}
	m.Run()
}

func generated(t *testing.T, size size) string {
	t.Helper()
	dir := t.TempDir()
	_, err := generate(dir, size)
	require.NoError(t, err)
	return dir
}

func TestScaleFindsThePlantedFaults(t *testing.T) {
	var table strings.Builder
	require.NoError(t, run(t.Context(), []string{"scale", "-problemlint", binary, "-runs=1", "-sizes=48x1"}, &table))
	assert.Regexp(t, `(?m)^\| 48 \| \d+ \| [\d.]+ s `, table.String())
}

func TestGenerateLeavesOtherFilesAlone(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "main.go"), nil, 0o666))
	assert.ErrorContains(t, run(t.Context(), []string{"generate", dir}, nil), "is not empty")
}

func TestPeersGetThePackagesThatBuild(t *testing.T) {
	dir := generated(t, size{packages: 8, entities: 1})
	assets := fmt.Sprintf("package api\nimport _ \"embed\"\n//%s\nvar page string\n", "go:embed index.html")
	require.NoError(t, os.WriteFile(filepath.Join(dir, "area0", "api", "assets.go"), []byte(assets), 0o666))
	folders, total, err := buildablePackages(t.Context(), dir)
	require.NoError(t, err)
	assert.Equal(t, 8, total)
	assert.Len(t, folders, 6, "all but that package and main")
}

func TestMedian(t *testing.T) {
	got := median([]sample{{wall: 9 * time.Second, peakBytes: 7}, {wall: time.Second}, {wall: 2 * time.Second}})
	assert.Equal(t, sample{wall: 2 * time.Second, peakBytes: 7}, got)
}
