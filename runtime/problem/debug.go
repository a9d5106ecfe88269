package problem

import (
	"fmt"

	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/limit"
)

const (
	debugMember = "debug_info"
	maxChain    = 32
)

type debugInfo struct {
	Chain []debugLink `json:"chain"`
}

type debugLink struct {
	Type    string `json:"type"`
	Message string `json:"message"`
}

// withDebugInfo returns a copy of extensions with err's chain added.
func withDebugInfo(extensions map[string]any, err error) map[string]any {
	var info debugInfo
	info.add(err)
	all := copyOf(extensions)
	all[debugMember] = info
	return all
}

func (info *debugInfo) add(err error) {
	if err == nil || len(info.Chain) == maxChain {
		return
	}
	defer func() { _ = recover() }() // a nil pointer's Unwrap ends the chain
	info.Chain = append(info.Chain, debugLink{fmt.Sprintf("%T", err), beforeStack(limit.Cut(fault.Text(err), limit.Text))})
	switch e := err.(type) { //nolint:errorlint // this is the walk itself
	case interface{ Unwrap() error }:
		info.add(e.Unwrap())
	case interface{ Unwrap() []error }:
		for _, branch := range e.Unwrap() {
			info.add(branch)
		}
	}
}
