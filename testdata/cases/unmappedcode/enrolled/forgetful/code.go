// Package forgetful registers plain constants one by one, and forgets two.
package forgetful

const (
	NotFound int = iota + 110001
	Taken
	Denied
	Locked
	expired
)

var statuses = map[int]int{}

func register(code, status int, text string) { statuses[code] = status }

func init() {
	register(NotFound, 404, "Not found") // want "forgetful.Locked and forgetful.expired a status.*unmappedcode"
	register(Taken, 409, "Taken")
	register(Denied, 403, "Denied")
}

type coded struct{ code int }

func (*coded) Error() string { return "failed" }

func Renew() error { return &coded{code: expired} }
