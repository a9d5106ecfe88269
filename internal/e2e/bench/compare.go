package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// compare measures problemlint and its peers on a copy of a module.
func (b *bench) compare(ctx context.Context, module, staticcheck string) (_ string, err error) {
	if staticcheck != "" {
		if staticcheck, err = findProgram(staticcheck); err != nil {
			return "", fmt.Errorf("%w; install it, or pass -staticcheck= to leave it out", err)
		}
	}
	if _, err := os.Stat(filepath.Join(module, "go.mod")); err != nil {
		return "", fmt.Errorf("%s is not a module's folder: %w", module, err)
	}
	dir := b.newFolder()
	if err := os.CopyFS(dir, os.DirFS(module)); err != nil {
		return "", err
	}
	buildable, total, err := buildablePackages(ctx, dir)
	if err != nil {
		return "", err
	}
	editor, err := findHandler(buildable)
	if err != nil {
		return "", err
	}
	patterns := []string{"./..."}
	if len(buildable) < total {
		patterns = nil
		for _, folder := range buildable {
			patterns = append(patterns, "."+strings.TrimPrefix(folder, dir))
		}
	}
	peer := func(args ...string) *tool {
		return &tool{dir: dir, caches: b.newFolder(), args: slices.Concat(args, patterns)}
	}

	table := header("Case", "problemlint", "Peer", "Peer's time", "problemlint ÷ peer", "Peer ÷ problemlint")
	add := func(name string, ours sample, peerName string, theirs sample) {
		ratio := ours.wall.Seconds() / theirs.wall.Seconds()
		line := row(name, ours.String(), peerName, theirs.String(), fmt.Sprintf("%.2f", ratio), fmt.Sprintf("%.1f", 1/ratio))
		progress("%s", strings.TrimSpace(line))
		table += line
	}
	ours, vet := b.problemlint(dir), peer("go", "vet")
	oursCold, err := b.cold(ctx, ours)
	if err != nil {
		return "", err
	}
	vetCold, err := vet.run(ctx)
	if err != nil {
		return "", err
	}
	add("Empty caches", oursCold, "go vet", vetCold)

	asVettool, err := peer("go", "vet", "-vettool="+b.binary, "-enable=all").run(ctx)
	if err != nil {
		return "", err
	}
	add("As -vettool, empty build cache", asVettool, "go vet", vetCold)

	for _, c := range []struct {
		name   string
		before func() error
	}{{"Nothing changed", noChange}, {"One handler edited", editor.edit}} {
		medians, err := b.inTurns(ctx, c.before, ours, vet)
		if err != nil {
			return "", err
		}
		add(c.name, medians[0], "go vet", medians[1])
	}
	if staticcheck != "" {
		staticcheckCold, err := peer(staticcheck).run(ctx)
		if err != nil {
			return "", err
		}
		add("Empty caches", oursCold, "staticcheck", staticcheckCold)
	}
	return table + fmt.Sprintf("\nPeak memory: %s. The peers could build %d of %d packages. Edited: %s.\n",
		oursCold.peak(), len(buildable), total, strings.TrimPrefix(editor.file, dir+string(filepath.Separator))), nil
}

// buildablePackages returns the folders of the packages that lack nothing, such as an embedded file.
// It also downloads what they and their tests need, so that no measurement includes that.
func buildablePackages(ctx context.Context, dir string) (folders []string, total int, err error) {
	listing, err := goOutput(ctx, dir, "list", "-e", "-test", "-f", "{{if .Dir}}{{.Incomplete}} {{.Dir}}{{end}}", "./...")
	if err != nil {
		return nil, 0, err
	}
	incomplete := map[string]bool{}
	for line := range strings.Lines(listing) {
		if state, folder, ok := strings.Cut(strings.TrimSpace(line), " "); ok {
			incomplete[folder] = incomplete[folder] || state == "true"
		}
	}
	for folder, lacks := range incomplete {
		if !lacks {
			folders = append(folders, folder)
		}
	}
	slices.Sort(folders)
	return folders, len(incomplete), nil
}
