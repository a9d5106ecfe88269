// Package settings works out what is in force for a package: its configuration file,
// what the driver lays over that, and its baseline.
package settings

import (
	"crypto/sha256"
	"encoding/json"
	"slices"

	"github.com/problemlint/problemlint/internal/baseline"
	"github.com/problemlint/problemlint/internal/ruleset"
)

// Settings is what is in force for one package.
type Settings struct {
	// Err says why the configuration or the baseline is unusable. It is a value, and not an analyzer's
	// error, because go vet reports such an error once and then caches a pass.
	Err      error          `json:"-"`
	Baseline *baseline.File `json:"-"` // nil if there is none
	// Unfiltered says that the driver applies the baseline and Severity itself.
	Unfiltered bool

	Profile    string
	Switches   map[string]bool  // rules turned on or off whatever the profile
	Severity   ruleset.Severity // the mildest that is reported
	Tests      bool
	Generated  bool
	Exclusions []Exclusion

	Sinks, Sanitizers, InputErrors, CodeTypes, GlobalHandlers, Problems, APIErrors, Mappers Names

	RawErrorInput   string
	RawErrorReturns string
	DefaultCovers   bool
	RequiredMembers []string
	CodeScheme      string
	DomainPackages  []string
}

var strictMembers = []string{"type", "title", "status", "detail", "instance", "code", "timestamp", "traceId"}

// Enabled reports whether the rule is on.
func (s *Settings) Enabled(rule string) bool {
	if on, set := s.Switches[rule]; set {
		return on
	}
	return s.Profile == ruleset.Strict || ruleset.Profile(rule) == ruleset.Default
}

// Required returns the members that every problem must have: the profile's, then the project's.
func (s *Settings) Required() []string {
	var members []string
	if s.Profile == ruleset.Strict {
		members = slices.Clone(strictMembers)
	}
	for _, member := range s.RequiredMembers {
		if !slices.Contains(members, member) {
			members = append(members, member)
		}
	}
	return members
}

// Digest identifies everything in s but the baseline.
func (s *Settings) Digest() ([]byte, error) {
	hash := sha256.New()
	if s.Err != nil {
		hash.Write([]byte(s.Err.Error()))
	}
	err := json.NewEncoder(hash).Encode(s)
	return hash.Sum(nil), err
}

func (s *Settings) turn(rule string, on bool) {
	if rule != ruleset.All {
		s.Switches[rule] = on
		return
	}
	for _, rule := range ruleset.Names() {
		s.Switches[rule] = on
	}
}
