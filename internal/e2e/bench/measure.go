package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// A tool is a command line, with the folder and the caches that it runs in.
type tool struct {
	dir    string
	caches string
	args   []string
}

// A sample is the cost of one run, with the processes that it started.
type sample struct {
	wall, cpu time.Duration
	peakBytes int64 // of the largest process; 0 where the system does not say
	stdout    []byte
}

func (s sample) String() string {
	return fmt.Sprintf("%.2f s (%.2f s CPU)", s.wall.Seconds(), s.cpu.Seconds())
}

func (s sample) peak() string { return fmt.Sprintf("%d MB", s.peakBytes/1e6) }

// run takes exit code 1 for findings, and any higher one for a run that is not worth timing.
func (t tool) run(ctx context.Context) (sample, error) {
	cmd := exec.CommandContext(ctx, t.args[0], t.args[1:]...)
	cmd.Dir = t.dir
	cmd.Env = append(cmd.Environ(), "GOCACHEPROG=",
		"GOCACHE="+filepath.Join(t.caches, "go"),
		"STATICCHECK_CACHE="+filepath.Join(t.caches, "staticcheck"),
		"PROBLEMLINT_CACHE="+filepath.Join(t.caches, "problemlint"))
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	err := cmd.Run()
	wall := time.Since(start)
	if err != nil && (cmd.ProcessState.ExitCode() != 1 || ctx.Err() != nil) {
		return sample{}, fmt.Errorf("%s: %w\n%s", t.args[0], err, &stderr)
	}
	state := cmd.ProcessState
	return sample{wall, state.UserTime() + state.SystemTime(), peakBytes(state), stdout.Bytes()}, nil
}

// median returns the run of median wall time, with the highest peak of all.
func median(samples []sample) sample {
	slices.SortFunc(samples, func(a, b sample) int { return cmp.Compare(a.wall, b.wall) })
	middle := samples[len(samples)/2]
	for _, s := range samples {
		middle.peakBytes = max(middle.peakBytes, s.peakBytes)
	}
	return middle
}

// inTurns runs the tools one after the other, several times over, so that noise meets them alike.
// It calls before ahead of each round, and returns each tool's median.
func (b *bench) inTurns(ctx context.Context, before func() error, tools ...*tool) ([]sample, error) {
	samples := make([][]sample, len(tools))
	for range max(b.runs, 1) {
		if err := before(); err != nil {
			return nil, err
		}
		for i, t := range tools {
			s, err := t.run(ctx)
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], s)
		}
	}
	medians := make([]sample, len(tools))
	for i := range tools {
		medians[i] = median(samples[i])
	}
	return medians, nil
}

func noChange() error { return nil }

// cold returns the median of runs with empty caches, and leaves t with full ones.
func (b *bench) cold(ctx context.Context, t *tool) (sample, error) {
	medians, err := b.inTurns(ctx, func() error { t.caches = b.newFolder(); return nil }, t)
	if err != nil {
		return sample{}, err
	}
	return medians[0], nil
}

func (b *bench) problemlint(dir string) *tool {
	return &tool{dir: dir, args: []string{b.binary, "-enable=all", "-format=json", "./..."}}
}

func buildProblemlint(ctx context.Context, dir string) (string, error) {
	binary := filepath.Join(dir, "problemlint")
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	_, err := goOutput(ctx, "", "build", "-o", binary, "github.com/problemlint/problemlint/cmd/problemlint")
	return binary, err
}

func findProgram(name string) (string, error) {
	path, err := exec.LookPath(name)
	if err != nil {
		return "", err
	}
	return filepath.Abs(path)
}

// goOutput runs the go command with the user's own caches.
func goOutput(ctx context.Context, dir string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = dir
	stdout, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("go %s: %s", strings.Join(args, " "), bytes.TrimSpace(exit.Stderr))
	}
	return string(stdout), err
}

func progress(format string, args ...any) { fmt.Fprintf(os.Stderr, format+"\n", args...) }
