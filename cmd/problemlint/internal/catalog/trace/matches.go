package trace

import (
	"slices"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
)

// narrow returns what a Narrow finds in errs.
func (t *tracer) narrow(errs set, node *inventory.Node) set {
	if node.Index == inventory.Asserts {
		errs = t.without(errs, func(it item) bool { return it.isWrapped })
	}
	var found set
	for seen := set(nil); len(errs) > 0; {
		seen = union(seen, errs)
		errs = t.each(errs, func(self set, it item) set {
			found = union(found, t.as(self, it, node))
			switch {
			case it.kind == sentinel:
				return t.storedUnder(it.name, false)
			case it.kind == part && it.n == isCause && it.typ != node.Type:
				return set{it.inner}
			}
			return nil
		})
		errs = slices.DeleteFunc(slices.Clone(errs), func(i id) bool { return slices.Contains(seen, i) })
	}
	return t.unwrap(found)
}

// as returns one error as a value of the type of a Narrow, or nil if it cannot be one.
func (t *tracer) as(self set, it item, node *inventory.Node) set {
	isOfType := it.typ == node.Type || node.Type == "" && t.mayImplement(it.typ, node.Name)
	switch typeStatus := library.StatusOfSentinel(node.Type); {
	case it.kind == doubt, it.typ != "" && isOfType:
		return self
	case t.declares(node.Type) || !t.isOfLibrary(it):
		return nil
	case typeStatus == 0:
		return self
	case it.kind == failure:
		return t.one(item{kind: status, n: typeStatus})
	}
	return nil
}

// isOfLibrary reports whether a library has made an error, whose type is then not known.
func (t *tracer) isOfLibrary(it item) bool {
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
	faults := t.unwrap(t.faultsOf(subject))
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

func (t *tracer) isOwnAndPlain(it item) bool {
	return (it.kind == sentinel || it.kind == failure) && !t.isOfLibrary(it)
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
