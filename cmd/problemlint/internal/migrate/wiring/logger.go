package wiring

import (
	"cmp"
	"go/ast"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// A Logger is one that any package can reach: a package, or the result of a function without parameters.
type Logger struct {
	Path, Package string
	Func          string // empty if the package's own functions log
	Style         LogStyle
	Calls         int
}

// A LogStyle is how a logger takes a record.
type LogStyle string

// The styles.
const (
	Standard LogStyle = "standard" // package log or slog, where the runtime logs unless it is told otherwise
	Slog     LogStyle = "slog"
	Logrus   LogStyle = "logrus"
	Zerolog  LogStyle = "zerolog"
	Printf   LogStyle = "printf" // it has Errorf and Warnf
)

var logStyles = map[string]LogStyle{
	"log": Standard, "log/slog": Standard, "log/slog.Logger": Slog,
	"github.com/sirupsen/logrus": Logrus, "github.com/sirupsen/logrus.Logger": Logrus, "github.com/sirupsen/logrus.Entry": Logrus,
	"github.com/rs/zerolog/log": Zerolog, "github.com/rs/zerolog.Logger": Zerolog,
}

// String returns the expression for the logger.
func (l Logger) String() string {
	if l.Func == "" {
		return l.Package
	}
	return l.Package + "." + l.Func + "()"
}

// IsOwn reports whether the handler has to be told of the logger.
func (l Logger) IsOwn() bool { return l.Style != "" && l.Style != Standard }

// UsualLogger returns the logger that is called most. It reports false if there is none.
func (w *Wiring) UsualLogger() (Logger, bool) {
	calls := map[Logger]int{}
	for _, l := range w.Loggers {
		n := l.Calls
		l.Calls = 0
		calls[l] += n
	}
	if len(calls) == 0 {
		return Logger{}, false
	}
	return slices.MaxFunc(slices.Collect(maps.Keys(calls)), func(a, b Logger) int {
		return cmp.Or(cmp.Compare(calls[a], calls[b]), cmp.Compare(a.Path, b.Path), cmp.Compare(a.Func, b.Func))
	}), true
}

func (s *survey) findLoggers() {
	index := map[Logger]int{}
	for member := range nodes[*ast.SelectorExpr](s) {
		l := s.logger(member.X)
		if l.Style == "" || !mayLog(s.function(member)) {
			continue
		}
		if _, ok := index[l]; !ok {
			index[l], s.found.Loggers = len(s.found.Loggers), append(s.found.Loggers, l)
		}
		s.found.Loggers[index[l]].Calls++
	}
}

// mayLog tells the functions that log from those that set a logger up.
func mayLog(fn *types.Func) bool {
	if known := library.FuncOf(fn); known != nil && known.Log != 0 {
		return true
	}
	return fn != nil && fn.Signature().Variadic() && fn.Signature().Results().Len() == 0
}

// logger returns the logger that e is. Its style is empty if it is none.
func (s *survey) logger(e ast.Expr) Logger {
	switch e := e.(type) {
	case *ast.Ident:
		if name, ok := s.Pass.TypesInfo.Uses[e].(*types.PkgName); ok {
			pkg := name.Imported()
			return Logger{Path: pkg.Path(), Package: pkg.Name(), Style: styleOf(pkg.Path(), pkg.Scope().Lookup)}
		}
	case *ast.CallExpr:
		fn := s.function(e.Fun)
		if fn == nil || !isGetter(fn) {
			break
		}
		t := fn.Signature().Results().At(0).Type()
		method := func(name string) types.Object {
			obj, _, _ := types.LookupFieldOrMethod(t, false, nil, name)
			return obj
		}
		if method("Error") != nil || method("Errorf") != nil {
			return Logger{Path: fn.Pkg().Path(), Package: fn.Pkg().Name(), Func: fn.Name(), Style: styleOf(shape.Qualified(shape.Object(t)), method)}
		}
	}
	return Logger{}
}

func isGetter(fn *types.Func) bool {
	sig := fn.Signature()
	isReachable := fn.Exported() && sig.Recv() == nil && fn.Pkg().Name() != "main"
	return isReachable && sig.Params().Len() == 0 && sig.Results().Len() == 1
}

func styleOf(name string, member func(string) types.Object) LogStyle {
	isPrintf := func(name string) bool {
		fn, ok := member(name).(*types.Func)
		return ok && mayLog(fn) && fn.Signature().Params().Len() == 2
	}
	if logStyles[name] == "" && isPrintf("Errorf") && isPrintf("Warnf") {
		return Printf
	}
	return logStyles[name]
}

func (s *survey) isInModule(pkg *types.Package) bool {
	return pkg != nil && s.Pass.Module != nil && strings.HasPrefix(pkg.Path()+"/", s.Pass.Module.Path+"/")
}
