// Package whole must stay silent: what it does not register is a base, an alias, a marker, or has its status elsewhere.
package whole

const (
	Base     = 110000
	NotFound = Base + iota
	Taken
	Denied
	Gone
	Invalid
	Locked
	Throttled
	end
	Absent = NotFound
)

const MaxPage = 1000

var statuses = map[int]int{Throttled: 429}

func register(code, status int, text string) { statuses[code] = status }

func init() {
	register(NotFound, 404, "Not found")
	register(Taken, 409, "Taken")
	register(Denied, 403, "Denied")
	register(Gone, 410, "Gone")
	register(Invalid, 400, "Invalid")
	register(Locked, 423, "Locked")
}
