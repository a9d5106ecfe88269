package trace

import (
	"cmp"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// An error is the set of its parts, each of which holds one item in one field. So
//
//	&Wrapped{Err: &Error{Code: A}}
//
// is "a Wrapped", "a Wrapped whose Err is an Error" and "a Wrapped whose Err is an Error whose Code is A".
// The same error made in many places is the same set, and the functions on its way to the response see it once.

// The names of the parts that are no fields.
const (
	presence = "#"  // there is an error of this type
	byMethod = "()" // a code that a method gives
)

func (t *tracer) presenceOf(typ string) set { return t.one(item{kind: part, typ: typ, name: presence}) }

// partsOf returns field with each of the values in it. An error two deep is moved up, so that wrapping in a loop comes to an end.
func (t *tracer) partsOf(field item, values set) set {
	flat := t.each(values, func(self set, it item) set {
		switch {
		case it.kind == text, it.kind == closure:
			return unknown
		case it.kind == written:
			return nil
		case it.kind == object:
			return t.faultsOf(self)
		case it.kind == part && t.has(set{it.inner}, part, object, closure):
			return union(t.presenceOf(it.typ), t.innerOf(it))
		}
		return self
	})
	return t.each(flat, func(self set, _ item) set {
		field.inner = self[0]
		return t.one(field)
	})
}

func (t *tracer) innerOf(it item) set {
	if t.items[it.inner].kind == part {
		return set{it.inner}
	}
	return t.faultsOf(set{it.inner})
}

// fault completes the parts of an error that a node makes. The outermost code is the one that is sent, with the status of its row.
func (t *tracer) fault(node *inventory.Node, parts set) set {
	if node.Op == inventory.Object {
		parts = union(parts, t.presenceOf(node.Type))
	}
	if node.Index&(inventory.HasCode|inventory.IsAmendment) == 0 {
		parts = union(parts, t.partsOf(item{kind: part, typ: node.Type, name: byMethod}, t.codesByMethod(node.Type, parts)))
	}
	isHeldCause := func(it item) bool { return it.n == isCause && it.name != "" }
	if t.has(t.faultsOf(t.without(parts, isHeldCause)), code) {
		return t.each(t.without(parts, isHeldCause), func(self set, it item) set {
			if t.items[it.inner].kind != status {
				return self
			}
			it.n = besideCode
			return t.one(it)
		})
	}
	// What sets the code and then responds is followed.
	isLate := slices.ContainsFunc(t.stores[inventory.LateKey(node.Type)], func(s store) bool { return !s.in.Responds })
	if isLate && node.Index&(inventory.HasCode|inventory.IsAmendment) == inventory.HasCode {
		return union(parts, t.doubt("the code of a "+short(node.Type)+" is set after it is made"))
	}
	return parts
}

func (t *tracer) codesByMethod(typ string, parts set) set {
	var all set
	for _, name := range t.codeMethods[typ] {
		for _, f := range t.methodFrames(parts, name) {
			all = union(all, t.only(t.returned(f, inventory.IsCode), code, doubt))
		}
	}
	return all
}

// faultsOf returns what the errors and documents in s amount to: codes, statuses, sentinels, types, failures and doubts.
func (t *tracer) faultsOf(s set) set {
	return t.each(s, func(self set, it item) set {
		switch it.kind {
		case code, status, failure, doubt:
			return self
		case written:
			return t.faultsOf(set{it.inner})
		case part:
			if it.n == besideCode {
				return t.presenceOf(it.typ)
			}
			return union(t.presenceOf(it.typ), t.faultsOf(set{it.inner}))
		case sentinel:
			return t.memo(cellIn(t.faults, self[0]), func() set { return union(self, t.faultsOf(t.storedUnder(it.name, false))) })
		case object:
			return t.memo(cellIn(t.faults, self[0]), func() set { return t.faultsOf(t.held(it, mayHoldFault)) })
		}
		return nil
	})
}

// recovered returns what recover may yield. Which request a panic belongs to is not followed.
func (t *tracer) recovered() set {
	all := t.one(item{kind: failure})
	for _, s := range t.stores[inventory.PanicKey] {
		if isSetUp := s.in.wires || s.in.IsMain; !isSetUp && t.has(t.faultsOf(t.eval(s.in.generalFrame(), s.Value)), code, status) {
			return union(all, t.doubt("the panic in "+short(s.in.Name)+" has a code or a status, and may be recovered"))
		}
	}
	return all
}

// wrap returns errs as a Wrapped leaves them. Each mark makes more frames, so
// an ordinary wrapper marks only the errors whose status a framework may overlook.
func (t *tracer) wrap(errs set, how int) set {
	switch {
	case how == inventory.Unwraps:
		return t.unwrap(errs)
	case how == inventory.Hides:
		return t.mark(t.only(errs, sentinel, part), func(item) bool { return true })
	case !t.has(errs, status, failure, sentinel, part, object):
		return union(errs, t.one(item{kind: failure}))
	}
	return union(t.mark(errs, func(it item) bool { return it.isWrapped || it.hasStatus() }), t.one(item{kind: failure, n: inventory.AsWrapper}))
}

func (t *tracer) unwrap(errs set) set { return t.mark(errs, func(item) bool { return false }) }

func (t *tracer) mark(errs set, isWrapped func(item) bool) set {
	return t.each(errs, func(_ set, it item) set {
		it.isWrapped = isWrapped(it)
		return t.one(it)
	})
}

// hasStatus reports whether an error is a library's, and has a status of its own.
func (it item) hasStatus() bool { return it.kind != part && inventory.IsErrorStatus(int64(it.n)) }

// convert returns the codes that the registered mappers give to raised errors, which amount to faults.
func (t *tracer) convert(raised, faults set) set {
	var all set
	applies := func(name string) bool {
		return t.mayBeForeign(faults, name) || slices.ContainsFunc(t.only(faults, sentinel, part), func(i id) bool { return cmp.Or(t.items[i].typ, t.items[i].name) == name })
	}
	results := func(f *frame) set { return t.eval(f, f.fn.Results...) }
	for _, c := range t.conversions {
		switch fn := t.funcs[c.Func]; {
		case fn == nil, len(faults) == 0, c.Errors != nil && !slices.ContainsFunc(c.Errors, applies):
		case c.Node == 0:
			all = union(all, results(t.callBack(callee{fn: fn}, raised, nil)))
		default:
			for _, f := range fn.contexts() {
				target := t.eval(f, c.Node)
				all = union(all, union(t.only(target, code), t.callAll(target, raised, results)))
			}
		}
	}
	return all
}

func (t *tracer) describe(raised set) Answer {
	var a Answer
	for _, i := range t.only(raised, sent) {
		a.Sent = append(a.Sent, Sent{t.items[i].n, t.items[i].place, t.items[i].notFor})
	}
	handed := t.faultsOf(t.without(raised, func(it item) bool { return it.kind == written && it.n != wasHanded }))
	raised = union(t.only(raised, raisable...), t.unwritten(raised))
	faults := t.faultsOf(raised)
	converted := t.faultsOf(t.convert(raised, faults))
	for _, i := range t.only(union(handed, converted), status, sentinel) {
		if it := t.items[i]; it.n != 0 {
			a.Uncoded = append(a.Uncoded, Sent{Status: it.n, Place: it.place})
		}
	}
	for _, i := range union(faults, converted) {
		switch it := t.items[i]; {
		case it.kind == sentinel:
			a.Sentinels = append(a.Sentinels, it.name)
		case it.kind == code:
			a.Codes = append(a.Codes, inventory.Key{Type: it.typ, Value: it.name})
		case it.kind == failure && it.name != "":
			a.Binders = append(a.Binders, it.name)
		case it.kind == doubt:
			a.Doubts = append(a.Doubts, it.name)
		}
	}
	return a
}
