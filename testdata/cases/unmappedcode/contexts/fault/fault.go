package fault

type ErrorCode string

type Error struct{ Code ErrorCode }

func (e *Error) Error() string { return string(e.Code) }

// Table is one bounded context's part of the mapping.
type Table map[ErrorCode]int

type Registry struct{ tables []Table }

func (r *Registry) Register(t Table) { r.tables = append(r.tables, t) }

func (r *Registry) Status(code ErrorCode) int {
	for _, t := range r.tables {
		if status, ok := t[code]; ok {
			return status
		}
	}
	return 500
}
