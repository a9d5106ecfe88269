package loglevel

import (
	_ "embed"
	"fmt"
	"slices"

	"github.com/problemlint/problemlint/internal/engine"
	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/report"
	"github.com/problemlint/problemlint/internal/engine/response"
)

//go:embed doc.go
var doc string

// Analyzer is the loglevel rule.
var Analyzer = report.Rule("loglevel", doc, check)

func check(p *engine.Package) []engine.Finding {
	var found []engine.Finding
	for _, fn := range p.Flow.Funcs {
		logs := p.Responses.Logs(fn)
		for _, log := range logs {
			want := levelFor(log.Statuses[0])
			isClear := want != 0 && !slices.ContainsFunc(log.Statuses, func(status int) bool { return levelFor(status) != want })
			if isClear && log.Level != want && !isAside(log, want, logs) && !isAsideOfHelper(p, log, want) {
				f := p.At(log.Call.Instr, "a %d response is logged at %s; log it at %s", log.Statuses[0], log.Level, want)
				f.Cause = fmt.Sprintf("responses that belong at %s are logged at %s", want, log.Level)
				found = append(found, f)
			}
		}
	}
	return found
}

// levelFor returns the level at which a status is logged, or 0 for a success.
func levelFor(status int) library.Level {
	switch {
	case status >= 500:
		return library.Error
	case status == 404:
		return library.Debug
	case status >= 400:
		return library.Warn
	}
	return 0
}

// isAside reports whether log only adds detail, beside a louder call that logs the response properly.
func isAside(log response.Log, want library.Level, all []response.Log) bool {
	return log.Level < want && slices.ContainsFunc(all, func(other response.Log) bool {
		return other.Level == want && other.Call.Instr.Block() == log.Call.Instr.Block()
	})
}

// isAsideOfHelper is like isAside, where the louder call stands in the helper that answers.
func isAsideOfHelper(p *engine.Package, log response.Log, want library.Level) bool {
	return log.Level < want && slices.ContainsFunc(log.Call.In.Calls, func(call *flow.Call) bool {
		isBeside := call.Local != nil && call.Instr.Block() == log.Call.Instr.Block()
		return isBeside && slices.ContainsFunc(p.Responses.Logs(call.Local), func(inner response.Log) bool { return inner.Level == want })
	})
}
