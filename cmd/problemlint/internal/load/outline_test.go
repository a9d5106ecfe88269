package load

import (
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var outlineCases = []struct{ name, source, want string }{
	{"body", "func f() {\n\tif x { g() }\n}\n", "func f() {}\n"},
	{"braces in tokens", "func f() { _ = \"}\\\"\" + `}\\` // }\n/* } */ _ = '}'; _ = '\\''; _ = 1/2 }\nvar x int", "func f() {}\nvar x int"},
	{"types in a signature", "func f(x interface{ M() }) struct{ a int } { return g() }", "func f(x interface{ M() }) struct{ a int } {}"},
	{"name that ends in a keyword", "var x = mystruct{1}", "var x = mystruct{}"},
	{"comment before a brace", "type T struct /* c */ {\n\ta int `json:\"a\"` // c\n}", "type T struct  {\na int `json:\"a\"`\n}"},
	{"comment as a line end", "var a int /*\n*/ var b int", "var a int\n var b int"},
	{"literal", "var m = map[int]struct{ a int }{1: {2}}", "var m = map[int]struct{ a int }{}"},
	{"counted array", "var a = [...]T{{1}, {2}}\nfunc f() { g() }", "var a = [...]T{{1}, {2}}\nfunc f() {}"},
	{"variadic", "func f(a ...int) { g() }", "func f(a ...int) {}"},
	{"data", `var d = []byte("` + long + `")`, `var d = []byte("")`},
	{"long constant", "var x int\nconst c = `" + long + "`", "var x int\nconst c = `" + long + "`"},
	{"long constant after a semicolon", "var x int; const c = `" + long + "`", "var x int; const c = `" + long + "`"},
	{"long tag", "var x struct{ a int `" + long + "` }", "var x struct{ a int `" + long + "` }"},
	{"CRLF", "var a int\r\n\r\nvar b int\r\n", "var a int\nvar b int\n"},
	{"unfinished", "func f() { _ = \"", "func f() {}"},
}

var long = strings.Repeat("x", longString)

func TestOutline(t *testing.T) {
	for _, c := range outlineCases {
		assert.Equal(t, c.want, string(outline([]byte(c.source))), c.name)
	}
}

func FuzzOutlineKeepsEveryDeclaration(f *testing.F) {
	for _, c := range outlineCases {
		f.Add("package p\n" + c.source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		text := outline([]byte(source))
		whole, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
		if err != nil {
			return
		}
		short, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
		require.NoError(t, err, "%q", text)
		assert.Len(t, short.Decls, len(whole.Decls))
	})
}
