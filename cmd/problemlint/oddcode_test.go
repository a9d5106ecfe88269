package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// An oddPackage is valid Go of a kind that people seldom write. Its handler passes one text through a few stages, and sends it.
type oddPackage struct {
	random *rand.Rand
	decls  strings.Builder
	stages []string // their names, for a failure's message
}

// A stage returns the statements that compute the string @out from the string @in.
// In them, and in what it declares, @ stands for a prefix of the stage's own.
type stage struct {
	name string
	make func(n int) (decls, stmts string)
	max  int // of n
}

// repeat formats each number below count, with its successor as the second operand.
func repeat(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format+"%.0[3]s", i, i+1, "")
	}
	return text.String()
}

var stages = []stage{
	{"chain of calls", func(n int) (string, string) {
		return repeat(n, "func @f%[1]d(s string) string { return @f%[2]d(s) }\n") + fmt.Sprintf("func @f%d(s string) string { return s }", n), "@out = @f0(@in)"
	}, 300},
	{"doubling calls", func(n int) (string, string) {
		return repeat(n, "func @f%[1]d(s string) string { return @f%[2]d(s) + @f%[2]d(`x`) }\n") + fmt.Sprintf("func @f%d(s string) string { return s }", n), "@out = @f0(@in)"
	}, 60},
	{"chain of assignments", func(n int) (string, string) {
		return "", "@v0 := @in\n" + repeat(n, "@v%[2]d := @v%[1]d + `%[1]d`\n") + fmt.Sprintf("@out = @v%d", n)
	}, 500},
	{"shift in a loop", func(n int) (string, string) {
		return "", repeat(n+1, "var @v%d string\n") + "for range len(r.Host) {\n" + repeat(n, "@v%[1]d = @v%[2]d\n") + fmt.Sprintf("@v%d = @in\n}\n@out = @v0", n)
	}, 40},
	{"shift through fields", func(n int) (string, string) {
		return "type @T struct {\n" + repeat(n+1, "F%d string\n") + "}",
			"var @t @T\nfor range len(r.Host) {\n" + repeat(n, "@t.F%[1]d = @t.F%[2]d\n") + fmt.Sprintf("@t.F%d = @in\n}\n@out = @t.F0", n)
	}, 30},
	{"wide switch", func(n int) (string, string) {
		return "", "switch r.Host {\n" + repeat(n, "case `a%[1]d`: @out = `a%[1]d`\n") + "case `leak`: @out = @in\n" + repeat(n, "case `b%[1]d`: @out = `b%[1]d`\n") + "}"
	}, 300},
	{"deep loops", func(n int) (string, string) {
		return "", repeat(n, "for range len(r.Host) + %d {\n") + "@out += @in\n" + strings.Repeat("}\n", n)
	}, 30},
	{"many branches", func(n int) (string, string) {
		return "", "@out = @in\n" + repeat(n, "if r.FormValue(`%[1]d`) != `` { w.Header().Set(`Content-Type`, `text/%[1]d`); @out += `%[1]d` }\n")
	}, 300},
	{"big struct", func(n int) (string, string) {
		return "type @T struct {\n" + repeat(n+1, "F%d string\n") + "}\nfunc @fill(s string) *@T { return &@T{\n" + repeat(n, "F%[1]d: `%[1]d`,\n") + fmt.Sprintf("F%d: s} }", n),
			fmt.Sprintf("@out = @fill(@in).F%d", n)
	}, 300},
	{"nested structs", func(n int) (string, string) {
		path := strings.Repeat(".Next", n)
		return repeat(n, "type @T%[1]d struct{ Next @T%[2]d }\n") + fmt.Sprintf("type @T%d struct{ Text string }\nfunc @get(t *@T0) string { return t%s.Text }", n, path),
			"var @t @T0\n@t" + path + ".Text = @in\n@out = @get(&@t)"
	}, 12},
	{"many parameters", func(n int) (string, string) {
		return "func @f(" + repeat(n, "p%d, ") + "s string) string { return " + repeat(n, "p%d + ") + "s }", "@out = @f(" + repeat(n, "`%d`, ") + "@in)"
	}, 80},
	{"big map", func(n int) (string, string) {
		return "", "@m := map[string]string{" + repeat(n, "`k%[1]d`: `%[1]d`, ") + "`z`: @in}\n@out = @m[r.Host]"
	}, 200},
	{"mutual recursion", func(n int) (string, string) {
		return repeat(n, "func @f%[1]d(s string, n int) string { if n < 0 { return @f0(`x`, n+1) }; return @f%[2]d(s, n) }\n") +
			fmt.Sprintf("func @f%d(s string, n int) string { if n == 0 { return s }; return @f0(s, n-1) }", n), "@out = @f0(@in, len(r.Host))"
	}, 40},
	{"rotating arguments", func(n int) (string, string) {
		return "func @f(n int, " + repeat(n, "p%d, ") + fmt.Sprintf("p%d string) string { if n == 0 { return p0 }; return @f(n-1, ", n) + repeat(n, "p%[2]d, ") + "p0) }",
			"@out = @f(len(r.Host), " + repeat(n, "`%d`, ") + "@in)"
	}, 20},
	{"linked list", func(n int) (string, string) {
		return "type @N struct { Text string; Next *@N }\nfunc (n *@N) last() string { if n.Next == nil { return n.Text }; return n.Next.last() }",
			"@l := &@N{Text: @in}\n" + strings.Repeat("@l = &@N{Next: @l}\n", n) + "@out = @l.last()"
	}, 10},
	{"generic types", func(n int) (string, string) {
		return "type @B[T any] struct { V T; Self *@B[T] }\nfunc @box[T any](v T) @B[T] { return @B[T]{V: v} }\nfunc (b @B[T]) get() T { return b.V }",
			"@out = " + strings.Repeat("@box(", n) + "@in" + strings.Repeat(")", n) + strings.Repeat(".get()", n)
	}, 8},
	{"nested closures", func(n int) (string, string) {
		return "", "@out = " + strings.Repeat("func() string { return ", n) + "@in" + strings.Repeat(" }()", n)
	}, 20},
	{"tree of maps", func(n int) (string, string) {
		return "func @walk(v any) any {\nm, ok := v.(map[string]any)\nif !ok { return v }\nout := map[string]any{}\nfor range m {\n" +
			repeat(n, "out[`k%[1]d`] = []any{@walk(m[`k%[1]d`]), m, out}\n") + "}\nreturn out\n}", "@out = fmt.Sprint(@walk(map[string]any{`k0`: @in}))"
	}, 40},
	{"recursive types", func(int) (string, string) {
		return `type @Tree map[string]@Tree
type @List []@List
type @Pointer *@Pointer
type @Func func(@Func) @Func
type @Chan chan @Chan
type @Array [1]*@Array
type @Self struct{ *@Self; Items []@Self }
type @Ordered[T @Ordered[T]] interface{ Less(T) bool }
type @Graph[T any] map[string][]@Graph[T]
type @Fault struct { Status int; Message string; Code ErrorCode; Causes []@Fault; *@Fault }
func (f *@Fault) Error() string { return f.Message }
var (@tree = @Tree{"a": {"b": nil}}; @list = @List{{}, {{}}}; @pointer @Pointer; @fn @Func; @ch @Chan; @array @Array; @graph = @Graph[@Self]{"a": {nil}})
func @least[T @Ordered[T]](a, b T) T { if a.Less(b) { return a }; return b }
func @keep[T any](s string, _ T) string { return s }`,
			"if r.Host == `` {\nw.WriteHeader(400)\njson.NewEncoder(w).Encode([]any{@tree[r.Host], @list, **@pointer, @fn(@fn), <-@ch, @array, @graph[r.Host], @Self{}, &@Fault{Code: Gone}})\nreturn\n}\n" +
				"@out = @keep(@keep(@in, @tree), @pointer)"
	}, 1},
}

// senders are stages that send @in, on one line.
var senders = []stage{
	{"direct", func(int) (string, string) { return "", "http.Error(w, @in, 500)" }, 1},
	{"chain of senders", func(n int) (string, string) {
		return repeat(n, "func @f%[1]d(w http.ResponseWriter, s string) { @f%[2]d(w, s); @f%[2]d(w, `x`) }\n") +
			fmt.Sprintf("func @f%d(w http.ResponseWriter, s string) { if s != `` { http.Error(w, s, 500) } }", n), "@f0(w, @in)"
	}, 60},
	{"switch of senders", func(n int) (string, string) {
		return "func @f(w http.ResponseWriter, n int, s string) {\nswitch n {\n" + repeat(n, "case %[1]d: http.Error(w, `%[1]d`, 400+%[1]d%%30)\n") + "default: http.Error(w, s, 500)\n}\n}",
			"@f(w, len(r.Host), @in)"
	}, 200},
	{"big document", func(n int) (string, string) {
		return "", "w.WriteHeader(500); json.NewEncoder(w).Encode(map[string]any{" + repeat(n, "`k%[1]d`: %[1]d, ") + "`z`: @in})"
	}, 200},
}

// newOddPackage returns the source of a package, the line that sends the expression text, and what lies between the two.
func newOddPackage(random *rand.Rand, first stage, text string) (source string, line int, between []string) {
	p := &oddPackage{random: random}
	body := "s0 := " + text + "\n" + p.add(first)
	for range random.IntN(3) {
		body += p.add(stages[random.IntN(len(stages))])
	}
	source = `package p

import ("encoding/json"; "fmt"; "net/http"; "os")

var _, _ = json.Marshal, fmt.Sprint

type ErrorCode string

const Gone ErrorCode = "GONE"

func Routes(mux *http.ServeMux) { mux.HandleFunc("GET /odd", Handle) }

func Handle(w http.ResponseWriter, r *http.Request) {
err := os.Remove("x")
if err == nil { return }
` + body
	line = strings.Count(source, "\n") + 1
	source += p.expand(senders[random.IntN(len(senders))]) + "}\n"
	return source + p.decls.String(), line, p.stages
}

func (p *oddPackage) add(s stage) string {
	return fmt.Sprintf("var s%d string\n", len(p.stages)+1) + p.expand(s)
}

func (p *oddPackage) expand(s stage) string {
	i, size := len(p.stages), 1+p.random.IntN(s.max)
	p.stages = append(p.stages, fmt.Sprintf("%s (%d)", s.name, size))
	names := strings.NewReplacer("@in", fmt.Sprint("s", i), "@out", fmt.Sprint("s", i+1), "@", fmt.Sprintf("X%d", i))
	decls, stmts := s.make(size)
	p.decls.WriteString(names.Replace(decls) + "\n")
	return names.Replace(stmts) + "\n"
}
