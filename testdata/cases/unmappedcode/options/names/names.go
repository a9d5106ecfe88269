// Package names has a code type and a mapper that only the configuration reveals.
package names

type Verdict string

const (
	Spam     Verdict = "SPAM"
	Oversize Verdict = "OVERSIZE"
	Infected Verdict = "INFECTED"
)

var Statuses = map[Verdict]int{Spam: 422, Oversize: 413} // want "Infected.*unmappedcode"

type ErrorCode string

const (
	Missing ErrorCode = "MISSING"
	Taken   ErrorCode = "TAKEN"
	Locked  ErrorCode = "LOCKED"
)

func ClassOf(code ErrorCode) string {
	switch code { // want "Locked.*unmappedcode"
	case Missing:
		return "not-found"
	case Taken:
		return "conflict"
	}
	return "internal"
}
