package placeholder_test

import (
	"image"
	"io"
	"math"
	"math/big"
	"net/netip"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/internal/placeholder"
)

func fill(value any) string { return placeholder.Fill("{x}", map[string]any{"x": value}) }

// The parts of a booking marshal themselves, and hide nothing.
type booking struct {
	Host netip.Addr
	From time.Time
	To   *time.Time
	Fee  *big.Int
}

func (booking) String() string { return "a booking" }

func TestValuesReadAsAClientWouldWriteThem(t *testing.T) {
	now := time.Now()
	for _, tc := range []struct {
		value any
		want  string
	}{
		{new("optional"), "optional"},
		{new(new(1e21)), "1000000000000000000000"},
		{now, now.Format(time.RFC3339)},
		{&now, now.Format(time.RFC3339)},
		{big.NewInt(12), "12"},
		{new(time.Minute), "1m0s"},
		{(*int)(nil), "<nil>"},
		{[]errcode.ErrorCode{errcode.RateLimited}, "[RATE_LIMITED]"},
		{[]error{nil}, "[<nil>]"},
		{netip.IPv6Loopback(), "::1"},
		{map[string][]int{"a": {1, 2}}, "map[a:[1 2]]"},
		{image.Pt(1, 2), "(1,2)"},
		{booking{From: now}, "a booking"},
		{&booking{netip.IPv6Loopback(), now, &now, big.NewInt(12)}, "a booking"},
		{struct{ A, b int }{1, 2}, `{"A":1}`},
		{[]*int{new(1)}, "[1]"},
	} {
		assert.Equal(t, tc.want, fill(tc.value))
	}
}

func TestErrorsAndEndlessValuesAreNotFilledIn(t *testing.T) {
	endless := map[string]any{}
	endless["self"] = endless
	var loop any
	loop = &loop
	for i, value := range []any{io.EOF, &io.EOF, []error{io.EOF}, [1]any{io.EOF}, map[int][]any{1: {"a", io.EOF}}, endless, loop} {
		assert.Equal(t, "{x}", fill(value), i)
	}
}

func TestAppendIntIsStrconvs(t *testing.T) {
	for _, n := range []int64{math.MinInt64, -1, 0, 1, 9, 10, 100, 12345, math.MaxInt64} {
		assert.Equal(t, "n="+strconv.FormatInt(n, 10), string(placeholder.AppendInt([]byte("n="), n)))
	}
}
