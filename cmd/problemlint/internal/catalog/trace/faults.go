package trace

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// faultsOf returns what the errors and documents in s amount to: codes, statuses, sentinels, error types, failures and doubts.
func (t *tracer) faultsOf(s set) set {
	return t.each(s, func(self set, it item) set {
		switch it.kind {
		case code, status, failure, doubt, faultType:
			return self
		case sentinel, object, boxed:
			if t.faults[self[0]] == nil {
				t.faults[self[0]] = new(cell)
			}
			return t.memo(t.faults[self[0]], func() set { return t.open(self, it) })
		}
		return nil
	})
}

func (t *tracer) open(self set, it item) set {
	if it.kind == sentinel {
		return union(self, t.faultsOf(t.stored(it.name, false)))
	}
	var own, causes set
	if it.kind == boxed {
		own = t.faultsOf(set{it.inner})
	} else {
		causes = t.faultsOf(t.held(it, func(m member) bool { return m.isCause }))
		own = t.faultsOf(t.held(it, func(m member) bool {
			return !m.isCause && m.class != inventory.IsCallable && (m.class != inventory.IsText || m.isCode || m.key == inventory.EntryValue)
		}))
	}
	if it.n&inventory.IsFault == 0 {
		return union(own, causes)
	}
	if named := t.types[it.typ]; named != nil && it.n&inventory.HasCode == 0 {
		for _, method := range named.Methods {
			if fn := t.funcs[method.Func]; fn != nil && method.GivesCode {
				own = union(own, t.only(t.eval(t.enter(callee{fn: fn}, []set{self}, nil, nil), fn.Results[0]), code, doubt))
			}
		}
	}
	if t.has(own, code) { // the outermost code is the one that is sent, with the status of its row
		own, causes = slices.DeleteFunc(slices.Clone(own), func(i id) bool { return t.items[i].kind == status }), nil
	} else if it.n&(inventory.HasCode|inventory.IsAmendment) == inventory.HasCode && t.isCodedLate(it.typ) {
		own = union(own, t.doubt("the code of a "+short(it.typ)+" is set after it is made"))
	}
	return union(union(own, causes), t.one(item{kind: faultType, typ: it.typ}))
}

// recovered returns what recover may yield. Which request a panic belongs to is not followed.
func (t *tracer) recovered() set {
	all := t.one(item{kind: failure})
	for _, s := range t.stores[inventory.PanicKey] {
		if !s.in.wires && !s.in.IsMain && t.has(t.faultsOf(t.eval(t.general(s.in), s.Value)), code) {
			return union(all, t.doubt("the panic in "+short(s.in.Name)+" has a code, and may be recovered"))
		}
	}
	return all
}

// isCodedLate reports whether errors of a type get their code from a setter. What sets it and then responds is followed.
func (t *tracer) isCodedLate(typeName string) bool {
	return slices.ContainsFunc(t.stores[typeName], func(s store) bool { return !s.in.Responds })
}

// narrow returns what errors.As may find in errs for a type, or for an interface if typeName is empty.
func (t *tracer) narrow(errs set, typeName string, seen map[id]bool) set {
	isOpen := !t.declares(typeName)
	return t.each(errs, func(self set, it item) set {
		if seen[self[0]] {
			return nil
		}
		seen[self[0]] = true
		switch it.kind {
		case doubt:
			return self
		case sentinel:
			if found := t.narrow(t.content(it), typeName, seen); len(found) > 0 || t.declares(it.name) || !isOpen {
				return found
			}
			return self
		case code:
			if isOpen && !t.declares(it.typ) || typeName == "" || typeName == it.typ {
				return self
			}
		case failure:
			if isOpen && (it.n&inventory.FromOutside != 0 || it.name != "") {
				return self
			}
		case status:
			if isOpen {
				return self
			}
		case faultType:
			if it.typ == typeName {
				return self
			}
		case boxed, object:
			if it.typ == typeName {
				return self
			}
			found := t.narrow(t.causesOf(it), typeName, seen)
			if typeName == "" {
				return union(found, self)
			}
			return found
		}
		return nil
	})
}

func (t *tracer) causesOf(it item) set {
	if it.kind == boxed {
		return set{it.inner}
	}
	return t.held(it, func(m member) bool { return m.isCause || m.class == inventory.IsError })
}

// identities returns the codes and sentinels by which errors.Is would know the targets.
func (t *tracer) identities(targets set) set {
	return t.only(t.faultsOf(targets), code, sentinel)
}

// matches reports whether subject may be one of the targets. It may, if the targets are no codes or sentinels.
func (t *tracer) matches(subject, targets set) bool {
	wanted := t.identities(targets)
	if len(wanted) == 0 || t.has(targets, doubt, opaque) || t.has(subject, opaque, foreign) {
		return true
	}
	faults := t.faultsOf(subject)
	return t.has(faults, doubt) || slices.ContainsFunc(wanted, func(want id) bool {
		it := t.items[want]
		return slices.Contains(faults, want) || it.kind == sentinel && !t.declares(it.name) && t.mayBeAny(faults)
	})
}

// mayBeAny reports whether one of the faults comes from a library.
func (t *tracer) mayBeAny(faults set) bool {
	return slices.ContainsFunc(faults, func(i id) bool { return t.items[i].kind == failure && t.items[i].n&inventory.FromOutside != 0 })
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

// convert returns the codes that the registered mappers give to raised errors.
func (t *tracer) convert(raised set) set {
	var all set
	faults := t.faultsOf(raised)
	for _, c := range t.conversions {
		fn := t.funcs[c.Func]
		applies := func(name string) bool {
			return !t.declares(name) && t.mayBeAny(faults) || slices.ContainsFunc(faults, func(i id) bool {
				it := t.items[i]
				return it.kind == sentinel && it.name == name || it.kind == faultType && it.typ == name
			})
		}
		if fn == nil || len(faults) == 0 || c.Errors != nil && !slices.ContainsFunc(c.Errors, applies) {
			continue
		}
		targets := t.one(item{kind: closure, name: c.Func})
		if c.Node != 0 {
			targets = nil
			for _, f := range t.contextsOf(fn) {
				targets = union(targets, t.eval(f, c.Node))
			}
		}
		all = union(all, t.each(targets, func(self set, it item) set {
			if it.kind != closure || t.funcs[it.name] == nil {
				return t.only(self, code, doubt)
			}
			f := t.callBack(self, raised, nil)
			return t.evalAll(f, f.fn.Results)
		}))
	}
	return all
}

func (t *tracer) describe(raised set) Answer {
	var a Answer
	for _, i := range t.faultsOf(union(raised, t.convert(raised))) {
		switch it := t.items[i]; {
		case it.kind == code:
			a.Codes = append(a.Codes, inventory.Key{Type: it.typ, Value: it.name})
		case it.kind == status:
			a.Statuses = append(a.Statuses, it.n)
		case it.kind == sentinel:
			a.Sentinels = append(a.Sentinels, it.name)
		case it.kind == failure && it.name != "":
			a.Binders = append(a.Binders, it.name)
		case it.kind == doubt:
			a.Doubts = append(a.Doubts, it.name)
		}
	}
	return a
}
