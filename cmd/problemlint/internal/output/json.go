package output

import (
	"encoding/json"
	"io"
)

type jsonReport struct {
	Findings []jsonFinding `json:"findings"`
	Errors   []jsonError   `json:"errors"`
	Remarks  []jsonRemark  `json:"remarks"`
	Summary  jsonSummary   `json:"summary"`
}

type jsonFinding struct {
	Rule      string     `json:"rule"`
	File      string     `json:"file"`
	Line      int        `json:"line"`
	Column    int        `json:"column"`
	EndLine   int        `json:"endLine"`
	EndColumn int        `json:"endColumn"`
	Message   string     `json:"message"`
	Fixable   bool       `json:"fixable"`
	Severity  string     `json:"severity"`
	Path      []jsonStep `json:"path"`
}

type jsonStep struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Message string `json:"message"`
}

type jsonError struct {
	Package string `json:"package,omitempty"`
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Message string `json:"message"`
}

type jsonRemark struct {
	Framework string `json:"framework"`
	File      string `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	Message   string `json:"message"`
}

type jsonSummary struct {
	Packages  int      `json:"packages"`
	Handlers  int      `json:"handlers"`
	Codes     int      `json:"codes"`
	Baselined int      `json:"baselined"`
	Prunable  int      `json:"prunable"`
	Stacks    []string `json:"stacks"`
}

// JSON writes the report as one object.
func (r *Report) JSON(w io.Writer) error {
	doc := jsonReport{
		Findings: []jsonFinding{},
		Errors:   []jsonError{},
		Remarks:  []jsonRemark{},
		Summary:  jsonSummary{r.Packages, r.Handlers, r.Codes, len(r.Frozen), r.Stale(), append([]string{}, r.Stacks...)},
	}
	for _, f := range r.Findings {
		path := []jsonStep{}
		for _, step := range f.Path {
			path = append(path, jsonStep{Path(r.Dir, step.Start.File), step.Start.Line, step.Message})
		}
		doc.Findings = append(doc.Findings, jsonFinding{
			f.Rule, Path(r.Dir, f.Start.File), f.Start.Line, f.Start.Column, f.End.Line, f.End.Column, f.Message, len(f.Fixes) > 0,
			f.Severity.String(), path,
		})
	}
	for _, f := range r.Failures {
		doc.Errors = append(doc.Errors, jsonError{f.Package, Path(r.Dir, f.Pos.File), f.Pos.Line, f.Pos.Column, Shorten(r.Dir, f.Message)})
	}
	for _, imported := range r.Untabled {
		at := imported.Pos
		doc.Remarks = append(doc.Remarks, jsonRemark{imported.Framework, Path(r.Dir, at.File), at.Line, at.Column, Remark(imported)})
	}
	return encode(w, doc)
}

func encode[T jsonReport | sarifLog](w io.Writer, doc T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(doc)
}
