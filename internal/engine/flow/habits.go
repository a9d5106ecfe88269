package flow

import (
	"go/types"
	"regexp"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// habits are what Go's naming conventions say about a function. Apart from translates and
// benign, they only count where neither a table nor a summary speaks.
type habits struct {
	parses       bool // its error describes its arguments
	reads        bool // its error describes its receiver
	makesErrors  bool // it belongs to an error library
	translates   bool
	serves       bool // it is a handler's ServeHTTP
	benign       bool // it logs, counts or cleans up
	pure         bool // it only computes
	readsOutside bool // its results come from files, databases or the network
}

var (
	parses      = regexp.MustCompile(`Pars(e|ing)|^(Must|Should)?(Un[mM]arshal|Deseriali[sz]e|Decode|Bind|Validate|Verify|Compile|FromString|FromBytes|Atoi|Convert|To(Int|Uint|Bool|Float|Time|Duration)|CheckSignature|NewFromString|NewVersion|NewConstraint)|Unescape$|From(Hex|String)$|^(decode|parse|bind|validate|unmarshal)`)
	validates   = regexp.MustCompile(`(?i)^(validate|verify|check)`)
	reads       = regexp.MustCompile(`^(Read|Next|Open$|Err$|Close$)`)
	translates  = regexp.MustCompile(`^(T|Tr|Ts|Tc|Tf|Get[tT]ext)$|(?i)translat|locali[sz]e`)
	benignName  = regexp.MustCompile(`(^|[a-z])(Log|Metric|Trace|Span|Audit|Stat)s?($|[A-Z])|^(log|metric|trace|audit)s?($|[A-Z])|(?i:^(debug|info|warn|warning|error|print)(f|ln|w|context)?$)|^(?i:observe|inc|incr|increment|dec|count|record|track|measure|report|capture|close|unlock|runlock|lock|rlock|done|cancel|stop|release|rollback|clean|cleanup|flush|finish|end|free|reset|drain|discard)($|[A-Z])`)
	benignOwner = regexp.MustCompile(`(?i)^(z|s|k|g)?log(s|ger|ging|rus|r)?$|log(ger|ging)$|zerolog|^zap|metric|prometheus|statsd|telemetry|^otel|trac(e|er|ing)$|sentry|expvar|counter|histogram|gauge|monitor|^stats$`)
	stackMethod = regexp.MustCompile(`^(Stack|Stack[tT]race|StackFrames|ErrorStack|Callers)$`)
	stackName   = regexp.MustCompile(`(?i)stack|trace|frames|caller`)
)

func habitsOf(fn *types.Func) habits {
	name := fn.Name()
	h := habits{
		parses:     parses.MatchString(name),
		reads:      reads.MatchString(name),
		translates: translates.MatchString(name),
		serves:     name == "ServeHTTP",
		benign:     benignName.MatchString(name),
	}
	if fn.Pkg() == nil {
		return h
	}
	path, pkg := fn.Pkg().Path(), fn.Pkg().Name()
	standard := library.IsStandard(path)
	h.readsOutside = library.ReadsOutside(path) && !h.parses && !strings.HasPrefix(name, "Split") && !strings.HasPrefix(name, "Join")
	h.pure = standard && !h.readsOutside && !strings.HasPrefix(path, "sync")
	h.makesErrors = !standard && strings.Contains(pkg, "err") && pkg != "errgroup"
	h.translates = h.translates || pkg == "i18n" || strings.HasSuffix(path, "/x/text/message")
	h.benign = h.benign || benignOwner.MatchString(pkg) || standard && (name == "Remove" || name == "RemoveAll" || strings.HasPrefix(path, "sync"))
	h.parses = h.parses || isValidator(fn.Pkg())
	if strings.HasSuffix(path, "/template") && standard && name != "Parse" {
		h.parses = false // the files are the service's own
	}
	if recv := fn.Signature().Recv(); recv != nil {
		if owner := shape.Object(recv.Type()); owner != nil {
			h.benign = h.benign || benignOwner.MatchString(owner.Name())
			h.parses = h.parses || !standard && (strings.HasSuffix(owner.Name(), "Parser") || strings.HasSuffix(owner.Name(), "Validator"))
		}
	}
	return h
}

func isValidator(pkg *types.Package) bool {
	return pkg != nil && strings.Contains(pkg.Name(), "validat")
}

// habitsOfValue judges a function value by the name of the variable or field that holds it.
func habitsOfValue(v ssa.Value, ts *shape.Types) habits {
	name := ""
	if load, ok := v.(*ssa.UnOp); ok {
		v = load.X
	}
	switch v := v.(type) {
	case *ssa.FieldAddr:
		if fields := ts.Fields(v.X.Type()); v.Field < len(fields) {
			name = fields[v.Field].Var.Name()
		}
	case *ssa.Parameter, *ssa.FreeVar, *ssa.Global:
		name = v.Name()
	case *ssa.Alloc:
		name = v.Comment
	case *ssa.Extract, *ssa.Call:
		// A function that a call returned and that takes nothing undoes that call: cancel, unlock, stop.
		sig, ok := v.Type().Underlying().(*types.Signature)
		return habits{benign: ok && sig.Params().Len() == 0}
	}
	return habits{parses: parses.MatchString(name), translates: translates.MatchString(name), benign: benignName.MatchString(name) || benignOwner.MatchString(name)}
}

// substitutions returns the text that a translation is given for its placeholders, which templates and callbacks hide from a summary.
func (f *frame) substitutions(c *Call) *value.Value {
	var text *value.Value
	for i, operand := range c.Operands[c.offset:] {
		switch shape.Deref(operand.Type()).Underlying().(type) {
		case *types.Map, *types.Slice, *types.Struct:
			if !f.types.Is(operand.Type(), shape.Error|shape.Responds|shape.Request) {
				text = value.Join(text, c.Args[c.offset+i].Text())
			}
		}
	}
	return text.Filter(func(a value.Atom) bool { return a.IsSource() || a.Kind == value.Param })
}
