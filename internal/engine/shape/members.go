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
	switch {
	case encoding != "-" && v.Embedded() && isStruct && name == "":
		return Field{Var: v, Key: value.Embedded + v.Name()}
	case encoding == "-" || !v.Exported() || v.Name() == "XMLName" || known != nil && known.Private:
		return Field{Var: v, Key: value.Hidden + v.Name()}
	case name == "":
		name = v.Name()
	}
	return Field{Var: v, Key: name, Name: name, OmitEmpty: strings.Contains(options, "omit"), Quoted: strings.Contains(options, "string")}
}

// Members returns the encoded fields of t, those of embedded structs included.
func (ts *Types) Members(t types.Type) []Field {
	return slices.DeleteFunc(ts.promoted(t, 0), func(f Field) bool { return f.Name == "" })
}

func (ts *Types) promoted(t types.Type, depth int) []Field {
	var all []Field
	for _, f := range ts.Fields(t) {
		if strings.HasPrefix(f.Key, value.Embedded) && depth < 3 {
			all = append(all, ts.promoted(f.Var.Type(), depth+1)...)
		} else {
			all = append(all, f)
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
	isRecord := slices.Contains(names, "id") || len(names) > 2*standard+1
	return standard > 3 || standard == 3 && (!isRecord || slices.Contains(names, "detail") && !slices.Contains(names, "id"))
}
