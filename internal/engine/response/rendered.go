package response

import (
	"go/types"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/flow"
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// rendered returns the errors that the client gets when a library has called this method, and encoded its receiver.
// The method is the one place to mend their headers, however many handlers send such a value.
//
//	func (e *ErrResponse) Render(w http.ResponseWriter, r *http.Request) error {
//		render.Status(r, e.Status)
func (w *walker) rendered() []*Response {
	sig, mediaType := w.SSA.Signature, library.RendersAs(w.Object())
	if mediaType == "" || sig.Recv() == nil || !w.types.IsHandler(sig) {
		return nil
	}
	var names []string
	for _, member := range w.types.Members(sig.Recv().Type()) {
		names = append(names, member.Name)
	}
	tag := value.Atom{Kind: value.Shape, Name: strings.Join(names, ",")}
	if w.types.Is(sig.Recv().Type(), shape.Problem) {
		tag.Flags |= value.IsProblem
	}
	if w.types.Is(sig.Recv().Type(), shape.APIError|shape.Error) {
		tag.Flags |= value.IsFault
	}
	receiver := value.Of(value.Atom{Kind: value.Param}, tag)
	var all []*Response
	for _, p := range w.ended {
		if status := replay(p.steps); status.Status != nil && status.Body == nil {
			p = p.with(Step{Op: library.ForceType, Value: value.Constant(mediaType), site: status.Site})
			all = append(all, replay(p.with(Step{Op: library.Body, Value: receiver.Encode(), site: status.Site}).steps))
		}
	}
	return slices.DeleteFunc(all, func(r *Response) bool { return !r.IsError() })
}

// IsRendered reports whether the body of r is an error that renders itself, so that its method answers for the headers.
func (p *Package) IsRendered(r *Response) bool {
	document := r.Body.Document()
	if fn := p.flow.Enclosing(r.Site.Pos()); fn != nil && document.May(value.Param) { // func fail(w, r, v render.Renderer)
		document = givenByCallers(fn, document, map[*flow.Func]bool{})
	}
	names := document.Names(value.Concrete)
	if _, hasReply := document.Listed(value.Reply); !hasReply || len(names) == 0 {
		return false
	}
	return !slices.ContainsFunc(names, func(name string) bool { return !p.rendersItself(name) })
}

func (p *Package) rendersItself(qualified string) bool {
	obj := lookUp(p.pass.Pkg, qualified, map[*types.Package]bool{})
	if obj == nil {
		return false
	}
	method := shape.Method(types.NewPointer(obj.Type()), library.RenderMethod)
	if method == nil {
		return false
	}
	if fn := p.flow.Declaring(method); fn != nil {
		return len(p.byFunc[fn].Rendered) > 0
	}
	var summary Summary
	return p.pass.ImportObjectFact(method.Origin(), &summary) && summary.Renders && !summary.Dependency
}

// lookUp returns the declaration with this qualified name, in pkg or below it.
func lookUp(pkg *types.Package, qualified string, seen map[*types.Package]bool) types.Object {
	if name, ok := strings.CutPrefix(qualified, pkg.Path()+"."); ok && !strings.Contains(name, ".") {
		return pkg.Scope().Lookup(name)
	}
	for _, imported := range pkg.Imports() {
		if !seen[imported] {
			seen[imported] = true
			if obj := lookUp(imported, qualified, seen); obj != nil {
				return obj
			}
		}
	}
	return nil
}
