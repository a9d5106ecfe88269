package shape

import (
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// A Field is a struct field as an encoder sees it.
type Field struct {
	Var       *types.Var
	Key       string // in a value.Value
	Name      string // on the wire, or "" if it is not encoded under a name of its own
	OmitEmpty bool
	Quoted    bool // the ",string" option
}

// Fields returns the fields of the struct that t is or points to.
func (ts *Types) Fields(t types.Type) []Field {
	t = Deref(t)
	fields, ok := ts.fields[t]
	if ok {
		return fields
	}
	if s, ok := t.Underlying().(*types.Struct); ok {
		for i := range s.NumFields() {
			fields = append(fields, describe(t, s.Field(i), s.Tag(i)))
		}
	}
	ts.fields[t] = fields
	return fields
}

func describe(owner types.Type, v *types.Var, tag string) Field {
	encoding, ok := reflect.StructTag(tag).Lookup("json")
	if !ok {
		encoding = reflect.StructTag(tag).Get("xml")
	}
	name, options, _ := strings.Cut(encoding, ",")
	_, isStruct := Deref(v.Type()).Underlying().(*types.Struct)
	known := library.FieldOf(owner, v.Name())
	isPrivate := !v.Exported() || known != nil && known.Private
	switch {
	case v.Embedded() && isStruct && name == "":
		return Field{Var: v, Key: value.Embedded + v.Name()}
	case encoding == "-", isPrivate, v.Name() == "XMLName":
		return Field{Var: v, Key: value.Hidden + v.Name()}
	case name == "":
		name = v.Name()
	}
	return Field{Var: v, Key: name, Name: name, OmitEmpty: strings.Contains(options, "omit"), Quoted: strings.Contains(options, "string")}
}

// Members returns the encoded fields of t, those of embedded structs included.
func (ts *Types) Members(t types.Type) []Field {
	return slices.DeleteFunc(ts.promoted(t), func(f Field) bool { return f.Name == "" })
}

// HasMember reports whether t encodes one of the members, which are given in lower case.
func (ts *Types) HasMember(t types.Type, names ...string) bool {
	return slices.ContainsFunc(ts.Members(t), func(f Field) bool { return slices.Contains(names, f.member()) })
}

func (f Field) member() string { return strings.ToLower(f.Name) }

// promoted returns the fields of t, with those of each embedded struct in its place. No struct is entered twice.
func (ts *Types) promoted(t types.Type) []Field {
	all, entered := slices.Clone(ts.Fields(t)), []types.Type{Deref(t)}
	for i := 0; i < len(all); {
		switch inner := Deref(all[i].Var.Type()); {
		case !strings.HasPrefix(all[i].Key, value.Embedded):
			i++
		case containsType(entered, inner):
			all = slices.Delete(all, i, i+1)
		default:
			all, entered = slices.Replace(all, i, i+1, ts.Fields(inner)...), append(entered, inner)
		}
	}
	return all
}

// StandardMembers are the members that RFC 9457 defines.
var StandardMembers = []string{"type", "title", "status", "detail", "instance"}

// IsProblem reports whether a struct with these members is a problem document.
func IsProblem(members []Field) bool {
	var names []string
	for _, m := range members {
		names = append(names, m.Name)
	}
	return NamesProblem(names)
}

// NamesProblem reports whether a document with these member names is a problem.
//
// Many records have a type, a title and a status: tickets, articles, jobs. Three members are
// therefore enough only while they are not lost among many others, or include a detail or an instance.
func NamesProblem(names []string) bool {
	standard := 0
	for _, name := range StandardMembers {
		if slices.Contains(names, name) {
			standard++
		}
	}
	if standard != 3 {
		return standard > 3
	}
	return !slices.Contains(names, "id") && (len(names) <= 2*standard+1 || slices.Contains(names, "detail"))
}
