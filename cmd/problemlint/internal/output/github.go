package output

import (
	"fmt"
	"io"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/ruleset"
)

var (
	githubData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	githubProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
	githubLevels   = map[ruleset.Severity]string{ruleset.High: "error", ruleset.Medium: "warning", ruleset.Low: "notice"}
)

// GitHub writes the report as GitHub Actions workflow commands, which become annotations.
func (r *Report) GitHub(w io.Writer) error {
	var out strings.Builder
	annotate := func(level string, start, end runner.Position, title, message string) {
		out.WriteString("::" + level + " ")
		if start.File != "" {
			fmt.Fprintf(&out, "file=%s,", Printable(githubProperty.Replace(Path(r.Dir, start.File))))
		}
		if start.Line > 0 {
			fmt.Fprintf(&out, "line=%d,endLine=%d,", start.Line, end.Line)
		}
		if start.Column > 0 && start.Line == end.Line { // GitHub takes columns on one line only
			fmt.Fprintf(&out, "col=%d,endColumn=%d,", start.Column, end.Column)
		}
		fmt.Fprintf(&out, "title=%s::%s\n", githubProperty.Replace(title), Printable(githubData.Replace(message)))
	}
	for _, f := range r.Findings {
		annotate(githubLevels[f.Severity], f.Start, f.End, "problemlint ("+f.Rule+")", f.Message)
	}
	for _, f := range r.Failures {
		annotate("error", f.Pos, f.Pos, "problemlint could not check everything", r.cause(f))
	}
	for _, imported := range r.Untabled {
		annotate("notice", imported.Pos, imported.Pos, "problemlint does not know this framework", Remark(imported))
	}
	_, err := io.WriteString(w, out.String())
	return err
}
