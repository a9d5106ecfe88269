// Package open must stay silent: its importers may register the rest.
package open

const (
	NotFound = iota + 110001
	Taken
	Denied
)

var statuses = map[int]int{}

func register(code, status int) { statuses[code] = status }

func Add(code, status int) { register(code, status) }

func init() {
	register(NotFound, 404)
	register(Taken, 409)
}
