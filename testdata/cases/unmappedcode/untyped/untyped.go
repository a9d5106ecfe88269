// Package untyped declares its codes without their type.
package untyped

type ErrorCode string

const (
	Missing = "MISSING"
	Denied  = "DENIED"
	Locked  = "LOCKED"
)

const Greeting = "hello"

var Statuses = map[ErrorCode]int{Missing: 404, Denied: 403} // want "gives untyped.Locked a.*unmappedcode"
