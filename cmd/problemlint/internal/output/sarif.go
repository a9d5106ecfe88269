package output

import (
	"crypto/sha256"
	"fmt"
	"io"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/ruleset"
)

const (
	sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	// Fingerprints that are computed differently need another name.
	fingerprintName = "problemlint/v1"
)

var sarifLevels = map[ruleset.Severity]string{ruleset.High: "error", ruleset.Medium: "warning", ruleset.Low: "note"}

type (
	sarifLog struct {
		Schema  string     `json:"$schema"`
		Version string     `json:"version"`
		Runs    []sarifRun `json:"runs"`
	}
	sarifRun struct {
		Tool struct {
			Driver sarifDriver `json:"driver"`
		} `json:"tool"`
		Invocations []sarifInvocation `json:"invocations"`
		ColumnKind  string            `json:"columnKind"`
		Results     []sarifResult     `json:"results"`
	}
	sarifDriver struct {
		Name    string      `json:"name"`
		Version string      `json:"version"`
		Rules   []sarifRule `json:"rules"`
	}
	sarifRule struct {
		ID               string    `json:"id"`
		ShortDescription sarifText `json:"shortDescription"`
		FullDescription  sarifText `json:"fullDescription"`
		Help             sarifText `json:"help"`
	}
	sarifText struct {
		Text     string `json:"text"`
		Markdown string `json:"markdown,omitempty"`
	}
	sarifInvocation struct {
		Successful    bool          `json:"executionSuccessful"`
		Notifications []sarifNotice `json:"toolExecutionNotifications,omitempty"`
	}
	sarifNotice struct {
		Level     string          `json:"level"`
		Message   sarifText       `json:"message"`
		Locations []sarifLocation `json:"locations,omitempty"`
	}
	sarifResult struct {
		RuleID    string `json:"ruleId"`
		RuleIndex int    `json:"ruleIndex"`
		sarifNotice
		Fingerprints map[string]string `json:"partialFingerprints"`
		CodeFlows    []sarifCodeFlow   `json:"codeFlows,omitempty"`
	}
	sarifCodeFlow struct {
		Threads []sarifThreadFlow `json:"threadFlows"`
	}
	sarifThreadFlow struct {
		Steps []sarifStep `json:"locations"`
	}
	sarifStep struct {
		Location sarifLocation `json:"location"`
	}
	sarifLocation struct {
		Physical struct {
			Artifact struct {
				URI  string `json:"uri"`
				Base string `json:"uriBaseId"`
			} `json:"artifactLocation"`
			Region sarifRegion `json:"region,omitzero"`
		} `json:"physicalLocation"`
		Message sarifText `json:"message,omitzero"`
	}
	sarifRegion struct {
		StartLine   int `json:"startLine"`
		StartColumn int `json:"startColumn"`
		EndLine     int `json:"endLine"`
		EndColumn   int `json:"endColumn"`
	}
)

// SARIF writes the report as a SARIF 2.1.0 log.
func (r *Report) SARIF(w io.Writer) error {
	run := sarifRun{ColumnKind: "unicodeCodePoints", Results: []sarifResult{}}
	var rules []sarifRule
	for _, rule := range r.Rules {
		rules = append(rules, describe(rule.Name, rule.Doc))
	}
	rules = append(rules, describe(ruleset.Directive, ruleset.DirectiveDoc))
	run.Tool.Driver = sarifDriver{"problemlint", r.Version, rules}

	for _, f := range r.Findings {
		identity := sha256.Sum256(fmt.Appendf(nil, "%q", []string{f.Rule, Path(r.Dir, f.Start.File), f.Place.Function, f.Place.Code}))
		run.Results = append(run.Results, sarifResult{
			RuleID:       f.Rule,
			RuleIndex:    slices.IndexFunc(rules, func(rule sarifRule) bool { return rule.ID == f.Rule }),
			sarifNotice:  r.notice(sarifLevels[f.Severity], f.Start, f.End, f.Message),
			Fingerprints: map[string]string{fingerprintName: fmt.Sprintf("%x:%d", identity[:16], f.Occurrence)},
			CodeFlows:    r.codeFlows(f.Path),
		})
	}
	invocation := sarifInvocation{Successful: len(r.Failures) == 0}
	for _, f := range r.Failures {
		invocation.Notifications = append(invocation.Notifications, r.notice("error", f.Pos, f.Pos, r.cause(f)))
	}
	for _, imported := range r.Untabled {
		invocation.Notifications = append(invocation.Notifications, r.notice("note", imported.Pos, imported.Pos, Remark(imported)))
	}
	run.Invocations = []sarifInvocation{invocation}
	return encode(w, sarifLog{sarifSchema, "2.1.0", []sarifRun{run}})
}

func describe(name, doc string) sarifRule {
	summary, rest := ruleset.SplitDoc(doc)
	opening, _ := ruleset.SplitDoc(rest)
	return sarifRule{
		ID:               name,
		ShortDescription: sarifText{Text: summary},
		FullDescription:  sarifText{Text: strings.Join(strings.Fields(summary+". "+opening), " ")},
		Help:             sarifText{ruleset.Text(doc), ruleset.Markdown(doc)},
	}
}

func (r *Report) notice(level string, start, end runner.Position, message string) sarifNotice {
	notice := sarifNotice{Level: level, Message: sarifText{Text: literal(message)}}
	if start.File != "" {
		notice.Locations = []sarifLocation{r.location(start, end)}
	}
	return notice
}

func (r *Report) codeFlows(path []runner.Step) []sarifCodeFlow {
	if len(path) == 0 {
		return nil
	}
	var thread sarifThreadFlow
	for _, step := range path {
		location := r.location(step.Start, step.End)
		location.Message.Text = literal(step.Message)
		thread.Steps = append(thread.Steps, sarifStep{location})
	}
	return []sarifCodeFlow{{[]sarifThreadFlow{thread}}}
}

func (r *Report) location(start, end runner.Position) sarifLocation {
	var location sarifLocation
	location.Physical.Artifact.URI = (&url.URL{Path: Path(r.Dir, start.File)}).String()
	location.Physical.Artifact.Base = "%SRCROOT%"
	if start.Line > 0 {
		location.Physical.Region = sarifRegion{start.Line, r.codePoint(start), end.Line, r.codePoint(end)}
	}
	return location
}

func (r *Report) codePoint(pos runner.Position) int {
	before, _ := r.lineAt(pos)
	return utf8.RuneCountInString(before) + 1
}

var (
	placeholders = strings.NewReplacer("{", "{{", "}", "}}")
	links        = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`)
)

// literal keeps a viewer from reading {0} as a placeholder, or [text](target) as a link.
func literal(message string) string {
	if strings.Contains(message, "](") {
		message = links.Replace(message)
	}
	return placeholders.Replace(message)
}
