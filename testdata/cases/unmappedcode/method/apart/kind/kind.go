// Package kind holds the table that another package's error reads. Nothing here says that a Kind identifies errors.
package kind

type Kind int

const (
	Missing Kind = iota + 1
	Denied
	Busy
)

var Statuses = map[Kind]int{Missing: 404, Denied: 403}
