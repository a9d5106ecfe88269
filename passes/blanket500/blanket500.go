package blanket500

import (
	_ "embed"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/passes/internal/engine"
	"github.com/problemlint/problemlint/passes/internal/report"
)

//go:embed doc.go
var doc string

// Analyzer is the blanket500 rule.
var Analyzer = report.Rule("blanket500", doc, check)

func check(*engine.Package) []analysis.Diagnostic { return nil }
