package catalog

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
	"github.com/problemlint/problemlint/internal/engine/library"
)

var unread = inventory.Text{IsUnread: true}

// agree returns the text that both are, or else an unread one.
func agree(a, b inventory.Text) inventory.Text {
	if a != b {
		return unread
	}
	return a
}

// A declaration is a constant or literal, in its package.
type declaration struct {
	inventory.Code
	path    string
	builtIn *library.BuiltIn
}

// rank orders the declarations of one value. The first gives the code its name.
func (d declaration) rank() int {
	switch {
	case d.builtIn != nil:
		return 0
	case d.Name == "":
		return 3
	case d.IsAlias:
		return 2
	}
	return 1
}

// codes returns the program's codes, and notes their names.
func (p *program) codes() []Code {
	declared := p.declarations()
	paths := map[string][]string{} // by short name
	for _, d := range declared {
		paths[d.Package+"."+d.Name] = append(paths[d.Package+"."+d.Name], d.path)
	}
	nameOf := func(d declaration) string {
		if d.Name == "" {
			return d.Type[strings.LastIndexByte(d.Type, '/')+1:] + "(" + strconv.Quote(d.Value) + ")"
		}
		if short := d.Package + "." + d.Name; len(paths[short]) == 1 {
			return short
		}
		return d.path + "." + d.Name
	}
	codes, at := []Code{}, map[inventory.Key]int{}
	for _, d := range declared {
		if i, ok := at[d.Key]; ok {
			if d.Name != "" {
				codes[i].Aliases = append(codes[i].Aliases, nameOf(d))
			}
			continue
		}
		code := p.describe(d)
		if p.names[d.Key] = ""; p.isBlank(d) {
			p.blank = append(p.blank, nameOf(d))
			continue
		}
		code.Name = nameOf(d)
		p.names[d.Key], at[d.Key] = code.Name, len(codes)
		codes = append(codes, code)
	}
	slices.SortFunc(codes, func(a, b Code) int { return cmp.Compare(a.Name, b.Name) })
	return codes
}

// isBlank reports whether a constant means "no error". A zero does, unless it is raised or has
// an error status, or no code of its type has one and it is encoded under a name as they are.
func (p *program) isBlank(d declaration) bool {
	isError := func(row inventory.Row) bool { return row.Status >= http.StatusBadRequest }
	isRaised := func(pkg *inventory.Package) bool { return slices.Contains(pkg.Raised, d.Key) }
	if !d.IsBlank || slices.ContainsFunc(p.rows[d.Key], isError) || slices.ContainsFunc(p.packages, isRaised) {
		return false
	}
	for key, rows := range p.rows {
		if key.Type == d.Type && slices.ContainsFunc(rows, isError) {
			return true
		}
	}
	return p.labels[label{d.Key, inventory.Encoding}].Value == ""
}

func (p *program) declarations() []declaration {
	var declared []declaration
	usesCompanion := p.options.isSet
	for _, pkg := range p.packages {
		for _, code := range pkg.Codes {
			if p.isCodeType[code.Type] {
				declared = append(declared, declaration{Code: code, path: pkg.Path})
			}
		}
		usesCompanion = usesCompanion || slices.ContainsFunc(pkg.Rows, func(row inventory.Row) bool { return row.Type == library.CompanionCode })
	}
	for i, b := range library.BuiltIns {
		if usesCompanion {
			code := inventory.Code{Key: keyOf(b), Package: "errcode", Name: b.Name, Doc: b.Doc, IsString: true}
			declared = append(declared, declaration{code, library.CompanionCodes, &library.BuiltIns[i]})
		}
	}
	slices.SortStableFunc(declared, func(a, b declaration) int { return cmp.Compare(a.rank(), b.rank()) })
	return declared
}

func (p *program) describe(d declaration) Code {
	code := Code{Package: d.path, Constant: Value{d.Value, !d.IsString}, Doc: d.Doc, BuiltIn: d.builtIn != nil, Mapped: []Place{}}
	if d.builtIn == nil {
		code.Declared = new(p.place(d.Place))
	}
	rows := p.rowsOf(d)
	if len(rows) == 0 {
		code.Fallback = p.fallback(d.Type)
		rows = []inventory.Row{{Title: unread, URI: unread, Seq: unread}}
	}
	var all inventory.Row
	for i, row := range rows {
		if d.Type == library.CompanionCode {
			row = p.options.complete(row, d.Value)
		}
		if i == 0 {
			all = row
		}
		all.Title, all.URI, all.Wire = agree(all.Title, row.Title), agree(all.URI, row.URI), agree(all.Wire, row.Wire)
		if row.Status != all.Status {
			all.Status = 0
		}
		if row.Status != 0 {
			code.Statuses = append(code.Statuses, row.Status)
		}
		if row.Place.Line != 0 && (row.Kind != inventory.AtUse || row.Status != 0) {
			code.Mapped = append(code.Mapped, p.place(row.Place))
		}
	}
	slices.SortFunc(code.Mapped, comparePlaces)
	code.Mapped = slices.Compact(code.Mapped)
	if slices.Sort(code.Statuses); all.Status != 0 {
		code.Status, code.Statuses = &all.Status, nil
	}
	code.Statuses = slices.Compact(code.Statuses)
	code.Title, code.Type = p.text(d, all.Title, inventory.Title), p.text(d, all.URI, inventory.URI)
	if code.Value = p.wireValue(d, all.Wire); d.Type == inventory.SentinelType {
		code.Constant, code.Value = Value{Text: d.Text}, nil
	}
	return code
}

// rowsOf returns the rows that decide what the client gets for a code: all those of the first kind that has any.
func (p *program) rowsOf(d declaration) []inventory.Row {
	ofKind := func(rows []inventory.Row, kind inventory.RowKind) []inventory.Row {
		return slices.DeleteFunc(slices.Clone(rows), func(row inventory.Row) bool {
			return row.Kind != kind || row.Type != d.Type || !strings.HasPrefix(d.Value, row.Value)
		})
	}
	for _, kind := range []inventory.RowKind{inventory.InTable, inventory.Compared} {
		if rows := ofKind(p.rows[d.Key], kind); len(rows) > 0 {
			return rows
		}
	}
	if d.builtIn != nil {
		return []inventory.Row{rowOf(*d.builtIn)}
	}
	if rows := ofKind(p.general, inventory.ByPrefix); len(rows) > 0 {
		if d.Type == library.CompanionCode { // the runtime accepts a prefix only before the shorter ones
			return []inventory.Row{slices.MaxFunc(rows, func(a, b inventory.Row) int { return cmp.Compare(len(a.Value), len(b.Value)) })}
		}
		return rows
	}
	if rows := ofKind(p.rows[d.Key], inventory.AtUse); slices.ContainsFunc(rows, func(row inventory.Row) bool { return row.Status != 0 }) {
		for i := range rows { // where none is given, the table's default applies
			if fallback := p.fallback(d.Type); rows[i].Status == 0 && fallback != 0 && d.Type != library.CompanionCode {
				rows[i].Status, rows[i].Place = fallback, inventory.Place{}
			}
		}
		return rows
	}
	return ofKind(p.general, inventory.ByDefault)
}

// fallback returns the status of the codes of a type that nothing maps, or 0.
func (p *program) fallback(codeType string) int {
	if codeType == library.CompanionCode {
		isClosed := slices.ContainsFunc(p.registries, func(r inventory.Registry) bool { return r.IsCompanion && r.IsFinal })
		hasOwnMapper := slices.ContainsFunc(p.packages, func(pkg *inventory.Package) bool {
			return slices.ContainsFunc(pkg.Conversions, func(c inventory.Conversion) bool { return c.Node == 0 })
		})
		if isClosed && !p.options.hasFallback && !hasOwnMapper {
			return http.StatusBadRequest
		}
		return 0
	}
	var statuses []int
	for _, row := range p.general {
		if row.Kind == inventory.Fallback && row.Type == codeType {
			statuses = append(statuses, row.Status)
		}
	}
	if statuses = sorted(statuses); len(statuses) == 1 {
		return statuses[0]
	}
	return 0
}

// text returns a member of the problem: from the code's rows, or else from a table of its own.
func (p *program) text(d declaration, fromRows inventory.Text, kind inventory.LabelKind) *string {
	if fromRows.Value == "" && d.Type != library.CompanionCode {
		fromRows = p.labels[label{d.Key, kind}]
	}
	if fromRows.Value == "" {
		return nil
	}
	return &fromRows.Value
}

func (p *program) wireValue(d declaration, fromRows inventory.Text) *Value {
	switch {
	case fromRows != inventory.Text{}:
	case p.marshaled[d.Type]:
		fromRows = p.labels[label{d.Key, inventory.Encoding}]
	case p.spelled[d.Type] && (!d.IsString || p.hasSpellings(d.Type)):
		fromRows = p.labels[label{d.Key, inventory.Spelling}]
	default:
		return &Value{d.Value, !d.IsString}
	}
	if fromRows.Value == "" {
		return nil
	}
	return &Value{Text: fromRows.Value}
}

// hasSpellings reports whether the String method of a type has a table. That of a string mostly just converts it.
func (p *program) hasSpellings(codeType string) bool {
	for l := range p.labels {
		if l.Type == codeType && l.kind == inventory.Spelling {
			return true
		}
	}
	return false
}
