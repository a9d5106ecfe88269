package flow

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/service"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// Func is one function, declared or literal.
type Func struct {
	SSA         *ssa.Function
	FullName    string
	Name        string // as a message shows it
	IsValue     bool   // it is used other than by calling it
	IsGenerated bool
	Roles       []service.Role // the operations that it handles for a library that encodes its results
	Callers     []*Call
	// Closures are the places that make a closure of it, with what its free variables may then hold.
	Closures []*Call
	Summary  *Summary // nil if the analysis failed
	Record

	hook library.Hook // the role in which a library calls it back
	progress
}

// Record is what a function was seen to do, in the order of its blocks.
type Record struct {
	Calls   []*Call
	Steps   []Step
	Leaks   []Leak
	Passes  []Leak // the places where it sends parameters that its callers answer for
	Returns []Return
	Assigns []Assign
	Refs    []Ref
	Checks  []Check
	// Work lists the instructions that change something, other than logs, metrics and clean-up.
	Work []ssa.Instruction
	// ReadsRecorded is the framework whose recorded errors the function reads, if any.
	ReadsRecorded *library.Library
	// Intercepts is the library whose handlers the function runs as an interceptor, if any.
	Intercepts *library.Library

	closures []*Call
}

// A Call is one call, with the values of its operands.
type Call struct {
	value.Binding
	Instr   ssa.CallInstruction
	In      *Func
	Object  *types.Func   // nil for a function value or literal
	Local   *Func         // the callee, if it is in this package
	Known   *library.Func // the callee's entry, if it is in a table
	Summary *Summary      // the callee's summary, if it has one
	Results []*value.Value

	Signature *types.Signature
	Operands  []ssa.Value // one for each of Args
	offset    int         // 1 if Args starts with a receiver
}

// Arg returns the value of an operand that a table names.
func (c *Call) Arg(arg library.Arg) *value.Value {
	if i := c.index(arg); i >= 0 {
		return c.Args[i]
	}
	return nil
}

// Operand returns an operand that a table names, or nil.
func (c *Call) Operand(arg library.Arg) ssa.Value {
	if i := c.index(arg); i >= 0 {
		return c.Operands[i]
	}
	return nil
}

// variadic returns the operands that the call lists for a variadic parameter.
func (c *Call) variadic() []ssa.Value {
	list, ok := c.Operand(library.Last).(*ssa.Slice)
	if !ok || !c.Signature.Variadic() {
		return nil
	}
	array, ok := list.X.(*ssa.Alloc)
	if !ok {
		return nil
	}
	var operands []ssa.Value
	for _, use := range *array.Referrers() {
		if element, ok := use.(*ssa.IndexAddr); ok {
			for _, use := range *element.Referrers() {
				if store, ok := use.(*ssa.Store); ok {
					operands = append(operands, store.Val)
				}
			}
		}
	}
	return operands
}

// Delegated reports whether c may return the error of another handler.
func (c *Call) Delegated() bool {
	return len(c.Results) > 0 && c.Results[len(c.Results)-1].May(value.Delegated)
}

func (c *Call) index(arg library.Arg) int {
	i := int(arg) - 1 + c.offset
	switch arg {
	case 0:
		return -1
	case library.Recv:
		i = c.offset - 1
	case library.Last:
		i = c.Signature.Params().Len() - 1 + c.offset
	}
	if i >= len(c.Args) {
		return -1
	}
	return i
}

// A Step is an effect on the response that an instruction has by itself, not through a summarised callee.
type Step struct {
	Instr   ssa.Instruction
	Op      library.Op
	Value   *value.Value
	Library *library.Library // nil if the step was not read from a table
}

// A Leak is a place where something reaches the client that might not be meant for it.
type Leak struct {
	Instr  ssa.Instruction
	Via    string       // the function that was handed it, if any
	Copied bool         // it was put in a problem or API error, which is sent elsewhere
	Atoms  []value.Atom // sources, and the parameters that were held as errors
	Status *value.Value // nil if none was set
}

// A Return is a return statement and its values.
type Return struct {
	Instr  *ssa.Return
	Values []*value.Value
}

// An Assign is a store to a field that a table lists, or of a list of interfaces.
type Assign struct {
	Instr *ssa.Store
	Field *library.Field // nil for a list
	Owner *value.Value   // the struct
	Value *value.Value
}

// A Ref is a use of a function as a value.
type Ref struct {
	FullName  string
	Name      string
	Signature *types.Signature
	Errors    *value.Value // what it returns as its error
}

// A Check is a comparison of an error with nil.
type Check struct {
	Err    ssa.Value
	Value  *value.Value
	Failed *ssa.BasicBlock // entered when the error is not nil
}

// Pos returns the position of instr, or else of the closest thing that has one.
func Pos(instr ssa.Instruction) token.Pos {
	if pos := instr.Pos(); pos.IsValid() {
		return pos
	}
	for _, operand := range instr.Operands(nil) {
		if *operand != nil && (*operand).Pos().IsValid() {
			return (*operand).Pos()
		}
	}
	return instr.Parent().Pos()
}

// Object returns fn's declaration, or nil for a literal.
func (fn *Func) Object() *types.Func {
	obj, _ := fn.SSA.Object().(*types.Func)
	return obj
}

// IsExported reports whether other packages may call fn.
func (fn *Func) IsExported() bool {
	obj := fn.Object()
	return obj != nil && obj.Exported() && obj.Pkg().Name() != "main"
}

// Delegates reports whether fn runs another handler and gets its error back.
func (fn *Func) Delegates() bool {
	return slices.ContainsFunc(fn.Calls, func(c *Call) bool {
		if c.Known != nil {
			return c.Known.Result == library.Delegated
		}
		return !c.Instr.Common().IsInvoke() && c.Summary == nil && c.Delegated()
	})
}

func (fn *Func) isInitialiser() bool { return fn.SSA.Synthetic == "package initializer" }

func fullName(fn *ssa.Function) string {
	if obj, ok := fn.Object().(*types.Func); ok && obj.Name() != "init" {
		return shape.Qualified(obj)
	}
	return fn.String()
}

// Outermost returns the declared function around the literal fn, or else fn.
func Outermost(fn *ssa.Function) *ssa.Function {
	for fn.Parent() != nil {
		fn = fn.Parent()
	}
	return fn
}

func displayName(fn *ssa.Function) string {
	if fn.Parent() != nil {
		return "a function literal in " + displayName(Outermost(fn))
	}
	if obj, ok := fn.Object().(*types.Func); ok {
		return objectName(obj)
	}
	return shape.Short(fn.String())
}

// objectName returns "respond.Message" or "(*Store).Order".
func objectName(obj *types.Func) string {
	recv := obj.Signature().Recv()
	if recv == nil {
		return obj.Pkg().Name() + "." + obj.Name()
	}
	owner := shape.Object(recv.Type())
	switch {
	case owner == nil:
		return obj.Name()
	case strings.HasPrefix(recv.Type().String(), "*"):
		return "(*" + owner.Name() + ")." + obj.Name()
	}
	return owner.Name() + "." + obj.Name()
}
