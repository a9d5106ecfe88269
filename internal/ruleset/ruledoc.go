package ruleset

import (
	"fmt"
	"go/parser"
	"go/token"
	"strings"
)

// ExtractDoc returns the section "# Analyzer NAME" of a doc.go file as an analyzer's Doc:
// a one-line summary, a blank line, and the rest in doc comment syntax.
func ExtractDoc(name, docFile string) (string, error) {
	file, err := parser.ParseFile(token.NewFileSet(), "doc.go", docFile, parser.ParseComments|parser.PackageClauseOnly)
	if err != nil {
		return "", fmt.Errorf("documentation of %s: %w", name, err)
	}
	_, section, _ := strings.Cut(file.Doc.Text(), "# Analyzer "+name+"\n")
	text, ok := strings.CutPrefix(strings.TrimSpace(section), name+":")
	if !ok {
		return "", fmt.Errorf("doc.go of %[1]s needs the heading \"# Analyzer %[1]s\" followed by \"%[1]s: summary\"", name)
	}
	summary, rest, _ := strings.Cut(text, "\n\n")
	return strings.TrimSpace(strings.Join(strings.Fields(summary), " ") + "\n\n" + rest), nil
}

// SplitDoc splits an analyzer's Doc into its summary and the rest.
func SplitDoc(doc string) (summary, rest string) {
	summary, rest, _ = strings.Cut(doc, "\n\n")
	return summary, rest
}
