// Package code holds the table that another package's error reads.
package code

type Code string

const (
	Missing Code = "MISSING"
	Denied  Code = "DENIED"
	Busy    Code = "BUSY"
)

var Statuses = map[Code]int{Missing: 404, Denied: 403} // want "gives code.Busy a status"
