package settings

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/ruleset"
	"github.com/problemlint/problemlint/internal/userfile"
)

var configNames = []string{".problemlint.yaml", ".problemlint.yml"}

// A Source finds the settings of packages for one driver. It is safe for concurrent use.
// It reads the files anew each time, so that a driver that stays running sees edits.
type Source struct {
	AllRules bool    // rules outside the profile run too, unless they are disabled by name
	File     string  // absolute path of a configuration file that replaces the search
	WorkDir  string  // where the paths in File start, for packages that are not below File's own folder
	Layers   []Layer // laid over the configuration file, in order
	// LeaveBaseline is set by a driver that applies baselines itself, after the analysis.
	// To tell which entries are stale it needs every finding, so the severity is left to it too.
	LeaveBaseline bool

	mu        sync.Mutex
	baselines map[string]parsedBaseline
}

type parsedBaseline struct {
	data []byte
	file *baseline.File
}

// For returns the settings of the package in the absolute folder dir.
// With an empty dir, no file is searched for.
func (src *Source) For(dir string) *Settings {
	s, err := src.configuration(dir)
	if err == nil && dir != "" && !src.LeaveBaseline {
		s.Baseline, err = src.Baseline(dir)
	}
	if err != nil {
		return &Settings{Err: err}
	}
	return s
}

func (src *Source) configuration(dir string) (*Settings, error) {
	s := &Settings{Profile: ruleset.Default, Severity: ruleset.Low, Switches: map[string]bool{}, Unfiltered: src.LeaveBaseline}
	if src.AllRules {
		s.turn(ruleset.All, true)
	}
	file, err := src.fileLayer(dir)
	if err != nil {
		return nil, err
	}
	for _, layer := range append([]Layer{file}, src.Layers...) {
		if err := layer.applyTo(s); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (src *Source) fileLayer(dir string) (Layer, error) {
	if dir == "" {
		return Layer{}, nil
	}
	path := src.File
	if path == "" {
		found := userfile.Nearest(dir, configNames...)
		if len(found) == 0 {
			return Layer{}, nil
		}
		if len(found) > 1 {
			return Layer{}, fmt.Errorf("%s: %s is there too; keep one of them", found[0], filepath.Base(found[1]))
		}
		path = found[0]
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return Layer{}, fmt.Errorf("cannot read the configuration: %w", err)
	}
	home := filepath.Dir(path)
	if _, below := userfile.Within(home, dir); !below {
		home = src.WorkDir
	}
	return parseLayer(path, home, data)
}

// Baseline returns the baseline nearest to the absolute folder dir, or nil.
// While the file is unchanged, each call returns the same value.
func (src *Source) Baseline(dir string) (*baseline.File, error) {
	found := userfile.Nearest(dir, baseline.Name)
	if len(found) == 0 {
		return nil, nil
	}
	path := found[0]
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the baseline: %w", err)
	}
	src.mu.Lock()
	defer src.mu.Unlock()
	if parsed, ok := src.baselines[path]; ok && bytes.Equal(parsed.data, data) {
		return parsed.file, nil
	}
	file, err := baseline.Parse(path, data)
	if err != nil {
		return nil, err
	}
	if src.baselines == nil {
		src.baselines = map[string]parsedBaseline{}
	}
	src.baselines[path] = parsedBaseline{data, file}
	return file, nil
}
