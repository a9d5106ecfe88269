package framework

import "github.com/problemlint/problemlint/runtime/internal/fault"

// A Store keeps values for one request, as an echo context does.
type Store interface {
	Get(key string) any
	Set(key string, value any)
}

// Locals is the method of a fiber context, as a [Store].
type Locals func(key any, value ...any) any

// Get returns the value for key, or nil.
func (l Locals) Get(key string) any { return l(key) }

// Set keeps value under key.
func (l Locals) Set(key string, value any) { l(key, value) }

// FirstSight reports whether err is new to this request. Middleware often calls the
// error handler and then returns the same error.
func FirstSight(request Store, err error) bool {
	const key = "problemlint.answered"
	if seen, ok := request.Get(key).(error); ok && fault.Repeats(err, seen) {
		return false
	}
	request.Set(key, err)
	return true
}
