package value

import (
	"fmt"
	"strings"
)

var (
	kindNames = strings.Fields(`? Zero Const Literal Unknown Request Param Failure Sent Delegated Made Sentinel Typed Panic Stack Narrowed
		ErrorStatus Shape Concrete Global Func Writer Headers App Translated`)
	flagNames = strings.Fields(`Text Encoded Verbose Derived Complaint Presumed FedInput OfLibrary OfWrite Bland AsError Wrapped Returned Public Traced Untraced
		Safe Sorted Matched Sendable Escorted Withheld Foreign Outside IsProblem IsPage IsFault ByValue`)
	keyMarks = strings.NewReplacer(pathSeparator, ".", "\x01", "", "\x02", "", Hidden, "-", Embedded, "", Index, "#", symbolic, "$")
)

// String gives a as in Param1.cause+AsError or Failure(db.Exec)+Text.
func (a Atom) String() string {
	text := kindNames[a.Kind]
	switch {
	case a.Kind == Param:
		text += fmt.Sprint(a.Param) + keyMarks.Replace(a.Name)
	case a.Name != "":
		text += "(" + a.Name + ")"
	}
	parts := []string{text}
	for i, name := range flagNames {
		if a.Has(1 << i) {
			parts = append(parts, name)
		}
	}
	return strings.Join(parts, "+")
}

// String gives v as in Zero {detail: Literal}, for tests and for debugging. A hidden field starts with a minus.
func (v *Value) String() string {
	var parts []string
	for _, a := range v.All() {
		parts = append(parts, a.String())
	}
	for _, f := range v.Known() {
		parts = append(parts, fmt.Sprintf("{%s: %s}", keyMarks.Replace(f.Key), f.Value))
	}
	return strings.Join(parts, " ")
}
