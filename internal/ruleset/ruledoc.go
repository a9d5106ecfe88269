package ruleset

import (
	"fmt"
	"go/doc/comment"
	"go/parser"
	"go/token"
	"strings"
)

// DirectiveDoc documents the category [Directive] as if it were a rule.
const DirectiveDoc = `A directive is well formed, gives a reason and suppresses a finding

Write the first form beside or above a line or a function, and the second anywhere in a file.
Remove the directive when its finding is gone.

	//problemlint:ignore RULE reason
	//problemlint:file-ignore RULE reason`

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

// Text renders doc comment syntax for a terminal.
func Text(doc string) string {
	printer := comment.Printer{TextCodePrefix: "    ", TextWidth: 100}
	return string(printer.Text(new(comment.Parser).Parse(doc)))
}

// Markdown renders doc comment syntax as Markdown that can stand under a second-level heading.
func Markdown(doc string) string {
	printer := comment.Printer{HeadingLevel: 3, HeadingID: func(*comment.Heading) string { return "" }}
	var blocks []string
	for _, block := range new(comment.Parser).Parse(doc).Content {
		if code, ok := block.(*comment.Code); ok {
			// Fenced, because indented code after a list would join the list's last item.
			blocks = append(blocks, "```\n"+code.Text+"```\n")
		} else {
			blocks = append(blocks, string(printer.Markdown(&comment.Doc{Content: []comment.Block{block}})))
		}
	}
	return strings.Join(blocks, "\n")
}
