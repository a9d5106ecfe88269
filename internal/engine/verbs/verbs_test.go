package verbs_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/engine/verbs"
)

func TestParse(t *testing.T) {
	assert.Equal(t, []verbs.Verb{{Start: 6, End: 10, Flags: "-5", Letter: 's'}, {Start: 12, End: 14, Letter: 'w', Arg: 1}}, verbs.Parse("100%% %-5s: %w %"))
}

func TestByArgument(t *testing.T) {
	for format, want := range map[string][]string{
		"plain 100%%":   nil,
		"%s: %w":        {"s", "w"},
		"%+v %#v %+d":   {"+v", "v", "d"},
		"%*d %v":        {"", "d", "v"},
		"%[2]s %[1]T":   {"T", "s"},
		"%T %[1]v":      {"v"},
		"%v %+[1]v":     {"+v"},
		"%[3]*.[1]*f":   {"", "f"},
		"%[999999999]d": {"d"},
	} {
		assert.Equal(t, want, verbs.ByArgument(format), format)
	}
}
