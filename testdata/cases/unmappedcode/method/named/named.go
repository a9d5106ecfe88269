// Package named has an error whose codes and table are declared elsewhere.
package named

import "example.com/cases/unmappedcode/method/named/code"

type Error struct{ Code code.Code }

func (e *Error) Error() string { return string(e.Code) }
func (e *Error) Status() int   { return code.Statuses[e.Code] }
