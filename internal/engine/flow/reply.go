package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// The keys below value.Reply.
const (
	replyStatus = value.Hidden + "Status"
	replyType   = value.Hidden + "Type"
)

// withReply returns v, of type t, with what it sends if the interface that it enters asks it to write itself:
//
//	type Responder interface{ WriteResponse(http.ResponseWriter) }
//
// From here on nobody knows its type, so that text is as public as the text of an API error.
func (f *frame) withReply(boxed, v *value.Value, t, to types.Type) *value.Value {
	asked := f.writingMethod(to)
	if asked == nil {
		return boxed
	}
	method, _, _ := types.LookupFieldOrMethod(t, true, asked.Pkg(), asked.Name())
	own, ok := method.(*types.Func)
	if !ok {
		return boxed
	}
	summary := f.summaryOf(f.callee(own))
	if summary == nil || summary.Status == nil && summary.Sinks == nil {
		return boxed
	}
	binding := value.Binding{Args: []*value.Value{v}, Callee: objectName(own), Site: f.site()}
	reply := value.Nil
	for _, sink := range summary.Sinks {
		if sink.Atom.Param == 0 {
			reply = value.Join(reply, binding.Atom(sink.Atom).Text().Filter(value.Atom.MayLeak).Publish(binding.Site))
		}
	}
	return boxed.With(value.Reply, reply.With(replyStatus, summary.Status.Bind(binding)).With(replyType, summary.Type.Bind(binding)))
}

// writingMethod returns the one method of an interface that takes the response, or nil.
func (p *Package) writingMethod(t types.Type) *types.Func {
	iface, ok := t.Underlying().(*types.Interface)
	if !ok || p.in.Types.Is(t, shape.Responds) {
		return nil
	}
	var found *types.Func
	for method := range iface.Methods() {
		if p.in.Types.Framework(method.Signature()) != nil {
			if found != nil {
				return nil
			}
			found = method
		}
	}
	return found
}

// mediaType returns the Content-Type that the function sets by itself, or nil.
func (f *frame) mediaType() (mediaType *value.Value) {
	for _, s := range f.Steps {
		switch s.Op {
		case library.SetHeaders:
			header, _ := s.Value.Member("content-type")
			mediaType = value.Join(mediaType, header)
		case library.SetType, library.ForceType, library.DefaultType:
			mediaType = value.Join(mediaType, s.Value)
		default:
		}
	}
	return detach(mediaType)
}

// sendResults sends what a handler returns for a library to encode. Its error is judged with the server that gets it.
func (f *frame) sendResults(ret *ssa.Return, results []*value.Value) {
	var status *value.Value
	for i, v := range results {
		switch t := ret.Results[i].Type(); {
		case f.types.Is(t, shape.Error):
		case f.types.Is(t, shape.Scalar): // return http.StatusNotFound, body
			status = v
		case f.writingMethod(t) != nil:
			f.sendReply(v)
		default:
			f.send("", f.encodedResult(v, t), value.Join(status, v.Status()), false)
		}
	}
}

// sendRecovered sends the error that a hook makes of a panic, unless the hook has the response to write.
func (f *frame) sendRecovered(results []*value.Value) {
	if len(results) == 1 && f.types.Framework(f.fn.SSA.Signature) == nil && !results[0].Has(isMadeToBeSent) {
		f.send("", results[0].Text(), nil, false)
	}
}

func isMadeToBeSent(a value.Atom) bool { return a.Has(value.Safe) }

// encodedResult returns the text in a result, for which no caller answers.
func (f *frame) encodedResult(v *value.Value, t types.Type) *value.Value {
	return f.encoded(v, t).Filter(func(a value.Atom) bool { return a.Kind != value.Param || a.Has(value.AsError) })
}

// encoded returns the text in a message. An encoder finds nothing to write in an error, unless a hook returns it as the body.
func (f *frame) encoded(v *value.Value, t types.Type) *value.Value {
	if f.fn.hook != library.ErrorHandler {
		v = v.MapDeep(func(a value.Atom) (value.Atom, bool) { return a, a.Has(value.Text) || !a.IsHeldError() })
	}
	return f.boxParts(v, t, 0).Data()
}

// sendReply sends a value that writes itself, if that makes a whole response.
func (f *frame) sendReply(v *value.Value) {
	reply, _ := v.Listed(value.Reply)
	status, mediaType := reply.Field(replyStatus), reply.Field(replyType)
	_, hasType := mediaType.Const()
	if _, hasStatus := status.Const(); hasStatus && hasType {
		f.step(library.SetType, mediaType, nil)
		f.step(library.SetStatus, status, nil)
		f.step(library.Body, value.Join(reply.Flat(), value.Any), nil)
		f.step(library.End, nil, nil)
	}
}

// isStream reports whether t is a server's side of a stream, or a generated interface that embeds one.
func isStream(t types.Type) bool {
	if known := library.TypeOf(t); known != nil {
		return known.Role == library.Stream
	}
	iface, ok := t.Underlying().(*types.Interface)
	return ok && slices.ContainsFunc(slices.Collect(iface.EmbeddedTypes()), isStream)
}

// TakesStream reports whether fn answers, or intercepts, streaming calls.
func (fn *Func) TakesStream() bool {
	return slices.ContainsFunc(fn.SSA.Params, func(param *ssa.Parameter) bool { return isStream(param.Type()) })
}

// streamed interprets a method of a stream: stream.Send(reply), stream.Recv().
func (f *frame) streamed(c *Call) []*value.Value {
	for i := c.offset; i < len(c.Args); i++ {
		f.send(c.Callee, f.encoded(c.Args[i], c.Operands[i].Type()), nil, false)
	}
	return f.uniform(c, value.Input, value.Of(value.Atom{Kind: value.Sent, Name: c.Callee}))
}
