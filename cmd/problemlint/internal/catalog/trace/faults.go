package trace

import (
	"cmp"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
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

// wrap returns errs inside another error, or taken out of one. Only a library's errors with a status are marked,
// since each mark makes more frames, and theirs is the status that a framework may overlook.
func (t *tracer) wrap(errs set, isWrapped bool) set {
	marked := t.each(errs, func(self set, it item) set {
		if it.kind == status || (it.kind == sentinel || it.kind == failure) && inventory.IsErrorStatus(int64(it.n)) {
			it.isWrapped = isWrapped
		}
		return t.one(it)
	})
	switch {
	case !isWrapped:
		return marked
	case !t.has(errs, status, failure, sentinel, part, object):
		return union(marked, t.one(item{kind: failure}))
	}
	return union(marked, t.one(item{kind: failure, n: inventory.AsWrapper}))
}

// narrow returns what a Narrow finds in errs.
func (t *tracer) narrow(errs set, node *inventory.Node) set {
	typ := node.Type
	if node.Index == inventory.Asserts {
		errs = t.without(errs, func(it item) bool { return it.isWrapped })
	}
	isOpen := !t.declares(typ) // a library's error may be of this type
	isOfLibrary := func(it item) bool {
		switch it.kind {
		case sentinel:
			return !t.declares(it.name)
		case code:
			return !t.declares(it.typ)
		case failure:
			return it.n != 0 && it.n != inventory.AsWrapper
		}
		return it.kind == status
	}
	var found set
	for seen := set(nil); len(errs) > 0; {
		seen = union(seen, errs)
		errs = t.each(errs, func(self set, it item) set {
			isOfType := it.typ != "" && (typ == "" || it.typ == typ)
			mayBeOfType := it.kind == doubt || isOpen && isOfLibrary(it)
			if isOfType || mayBeOfType {
				found = union(found, self)
			}
			if n := library.StatusOfSentinel(typ); n != 0 && it.kind == failure && it.name != "" { // a binder's error of this type
				found = union(found, t.one(item{kind: status, n: n}))
			}
			switch {
			case it.kind == sentinel:
				return t.storedUnder(it.name, false)
			case it.kind == part && it.n == isCause && it.typ != typ:
				return set{it.inner}
			}
			return nil
		})
		errs = slices.DeleteFunc(slices.Clone(errs), func(i id) bool { return slices.Contains(seen, i) })
	}
	return t.wrap(found, false)
}

// matches reports whether subject may be one of the targets. It may, if the targets are no statuses, codes, sentinels or errors of the program's types.
func (t *tracer) matches(subject, targets set) bool {
	if len(targets) == 1 && t.has(targets, status) { // e.Code == 404
		return slices.ContainsFunc(subject, func(i id) bool {
			it := t.items[i]
			return it.kind != written && (it.kind != status || it.n == t.items[targets[0]].n)
		})
	}
	wanted := t.only(t.faultsOf(targets), code, sentinel)
	if len(wanted) == 0 { // errors.Is(err, NotFoundError{})
		wanted = t.without(t.only(t.faultsOf(t.only(targets, part)), part), func(it item) bool { return !t.declares(it.typ) || t.methods[it.typ]["Error"] == nil })
	}
	if len(wanted) == 0 || t.has(targets, doubt, opaque) || t.has(subject, opaque, foreign) {
		return true
	}
	faults := t.wrap(t.faultsOf(subject), false)
	return t.has(faults, doubt) || t.claimsToBe(faults, targets) || slices.ContainsFunc(wanted, func(want id) bool {
		return slices.Contains(faults, want) || t.items[want].kind == sentinel && t.mayBeForeign(faults, t.items[want].name)
	})
}

// claimsToBe reports whether the Is method of one of the faults may accept one of the targets.
func (t *tracer) claimsToBe(faults, targets set) bool {
	return t.has(targets, sentinel, part) && slices.ContainsFunc(t.only(faults, part), func(i id) bool {
		method := t.methods[t.items[i].typ]["Is"]
		if method == nil || t.funcs[method.Callee.Func] == nil {
			return false
		}
		f := t.callBack(callee{fn: t.funcs[method.Callee.Func], receiver: set{i}}, targets, nil)
		return len(t.eval(f, f.fn.Results...)) > 0
	})
}

// mayBeForeign reports whether name is a library's error, and one of the faults comes from a library that may give it.
func (t *tracer) mayBeForeign(faults set, name string) bool {
	// A parser may pass on io.EOF, but not a database's "no rows".
	mayBeRead := library.IsStandard(packageOf(name)) && !strings.HasPrefix(name, "database/")
	return !t.declares(name) && slices.ContainsFunc(t.only(faults, failure), func(i id) bool {
		it := t.items[i]
		if isBinder := it.name != ""; isBinder || it.n == inventory.FromParser {
			return mayBeRead || it.n == library.StatusOfSentinel(name)
		}
		return it.n == inventory.FromLibrary
	})
}

// except returns errs without those that are certainly the one target.
func (t *tracer) except(errs, targets set) set {
	if len(targets) != 1 || !t.has(targets, code, sentinel) {
		return errs
	}
	return slices.DeleteFunc(slices.Clone(errs), func(i id) bool {
		return i == targets[0] || t.has(targets, code) && slices.Equal(t.only(t.faultsOf(set{i}), code, doubt), targets)
	})
}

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

func (t *tracer) isOwnAndPlain(it item) bool {
	return it.kind == sentinel && t.declares(it.name) || it.kind == failure && (it.n == 0 || it.n == inventory.AsWrapper)
}
