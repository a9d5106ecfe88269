package main

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
)

// scale measures problemlint on generated services.
func (b *bench) scale(ctx context.Context, sizes string) (string, error) {
	table := []string{header("Packages", "Lines", "Empty caches", "Per 100,000 lines", "Peak memory", "Per 100,000 lines", "Nothing changed", "One handler edited")}
	for text := range strings.SplitSeq(sizes, ",") {
		var size size
		if _, err := fmt.Sscanf(text, "%dx%d", &size.packages, &size.entities); err != nil {
			return "", fmt.Errorf("size %q is not PACKAGESxENTITIES", text)
		}
		line, err := b.scaleRow(ctx, size)
		if err != nil {
			return "", fmt.Errorf("size %s: %w", text, err)
		}
		progress("%s", strings.TrimSpace(line))
		table = append(table, line)
	}
	return strings.Join(table, ""), nil
}

func (b *bench) scaleRow(ctx context.Context, size size) (string, error) {
	dir := b.newFolder()
	service, err := generate(dir, size)
	if err != nil {
		return "", err
	}
	editor, err := findHandler([]string{filepath.Join(dir, "area0", "api")})
	if err != nil {
		return "", err
	}
	ours := b.problemlint(dir)
	cold, err := b.cold(ctx, ours)
	if err != nil {
		return "", err
	}
	// A run that is quick because it saw nothing must not count.
	if found, err := countFindings(cold.stdout, "rawerror"); err != nil {
		return "", err
	} else if found != service.leaks {
		return "", fmt.Errorf("found %d of the %d planted raw errors", found, service.leaks)
	}
	warm, err := b.inTurns(ctx, noChange, ours)
	if err != nil {
		return "", err
	}
	edited, err := b.inTurns(ctx, editor.edit, ours)
	if err != nil {
		return "", err
	}
	units := float64(service.lines) / 1e5
	return row(strconv.Itoa(service.packages), strconv.Itoa(service.lines),
		cold.String(), fmt.Sprintf("%.2f s", cold.wall.Seconds()/units),
		cold.peak(), fmt.Sprintf("%.0f MB", float64(cold.peakBytes)/1e6/units),
		fmt.Sprintf("%.2f s", warm[0].wall.Seconds()), fmt.Sprintf("%.2f s", edited[0].wall.Seconds())), nil
}

func countFindings(report []byte, rule string) (count int, err error) {
	var parsed struct{ Findings []struct{ Rule string } }
	if err := json.Unmarshal(report, &parsed); err != nil {
		return 0, fmt.Errorf("reading the findings: %w", err)
	}
	for _, finding := range parsed.Findings {
		if finding.Rule == rule {
			count++
		}
	}
	return count, nil
}
