package baseline

import (
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"os"
	"strings"
)

// maxCode bounds the code kept in an entry, in bytes; the token that crosses it is kept whole.
const maxCode = 160

// A Place says where a finding is, in words that stay true when lines move.
type Place struct {
	Function string // the enclosing top-level declaration
	Code     string // the reported code, without comments or layout
}

// A Locator turns positions into places. It reads files from disk, not from a driver's syntax trees,
// which cgo rewrites, so that all drivers agree. The zero value is ready to use.
type Locator struct{ files map[string]*sourceFile }

type sourceFile struct {
	text   []byte
	lines  *token.File
	syntax *ast.File
}

// Locate returns the place of the code that starts at start, or the zero Place if its file cannot be read.
func (l *Locator) Locate(start token.Position) Place {
	file := l.file(start.Filename)
	if file == nil || start.Line < 1 || start.Line > file.lines.LineCount() {
		return Place{}
	}
	line := file.lines.LineStart(start.Line)
	offset := min(file.lines.Offset(line)+max(start.Column-1, 0), len(file.text))
	if importsC(file.syntax) {
		offset = file.lines.Offset(line) // cgo shifts columns
	}
	return Place{declarationAt(file.syntax, file.lines.Pos(offset)), leadingCode(file.text[offset:])}
}

func (l *Locator) file(name string) *sourceFile {
	if file, seen := l.files[name]; seen {
		return file
	}
	if l.files == nil {
		l.files = map[string]*sourceFile{}
	}
	l.files[name] = nil
	text, err := os.ReadFile(name)
	if err != nil {
		return nil
	}
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, name, text, parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	l.files[name] = &sourceFile{text, fset.File(syntax.Package), syntax}
	return l.files[name]
}

func importsC(file *ast.File) bool {
	for _, spec := range file.Imports {
		if spec.Path.Value == `"C"` {
			return true
		}
	}
	return false
}

func declarationAt(file *ast.File, pos token.Pos) string {
	for _, decl := range file.Decls {
		if pos < decl.Pos() || decl.End() <= pos {
			continue
		}
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if decl.Recv == nil || len(decl.Recv.List) == 0 {
				return decl.Name.Name
			}
			receiver, _, _ := strings.Cut(types.ExprString(decl.Recv.List[0].Type), "[")
			return strings.Trim(receiver, "(*)") + "." + decl.Name.Name
		case *ast.GenDecl:
			return specAt(decl, pos)
		}
	}
	return ""
}

func specAt(decl *ast.GenDecl, pos token.Pos) string {
	for _, spec := range decl.Specs {
		if spec.End() <= pos {
			continue
		}
		switch spec := spec.(type) {
		case *ast.ValueSpec:
			return spec.Names[0].Name
		case *ast.TypeSpec:
			return spec.Name.Name
		}
	}
	return ""
}

// leadingCode spells the tokens at the start of text, up to the end of their statement or list item.
// It stops at a block or literal that opens outside any call, as what a switch or table holds is not its identity.
func leadingCode(text []byte) string {
	var tokens scanner.Scanner
	tokens.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
	var code strings.Builder
	depth, previous := 0, token.ILLEGAL
	for code.Len() < maxCode {
		_, tok, literal := tokens.Scan()
		closes := tok == token.RPAREN || tok == token.RBRACK || tok == token.RBRACE
		separates := tok == token.SEMICOLON || tok == token.COMMA || tok == token.COLON || tok == token.LBRACE
		if tok == token.EOF || depth == 0 && (closes || separates) {
			break
		}
		switch {
		case closes:
			depth--
		case tok == token.LPAREN || tok == token.LBRACK || tok == token.LBRACE:
			depth++
		case tok == token.SEMICOLON:
			continue
		}
		// A comma is written late, because one that ends a list is only layout.
		if previous == token.COMMA && !closes {
			code.WriteString(", ")
		} else if isWord(previous) && isWord(tok) || previous == token.RETURN {
			code.WriteByte(' ')
		}
		if literal == "" && tok != token.COMMA {
			literal = tok.String()
		}
		code.WriteString(literal)
		previous = tok
	}
	return code.String()
}

func isWord(tok token.Token) bool { return tok.IsLiteral() || tok.IsKeyword() }
