// Package outcomeinterface must be reported: status and body both come from a value that was just made
// from an error, although that value is an interface, and they are sent as plain JSON.
package outcomeinterface

import (
	"net/http"

	"github.com/labstack/echo/v4"
)

type Outcome interface {
	Number() int
	Document() any
}

type Wizard interface {
	Advance() error
	Describe(failure error) Outcome
}

func Step(wizard Wizard) echo.HandlerFunc {
	return func(ec echo.Context) error {
		if err := wizard.Advance(); err != nil {
			outcome := wizard.Describe(err)
			return ec.JSON(outcome.Number(), outcome.Document()) // want "contenttype"
		}
		return ec.NoContent(http.StatusNoContent)
	}
}
