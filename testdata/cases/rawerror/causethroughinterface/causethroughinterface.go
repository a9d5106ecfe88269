// Package causethroughinterface must be reported at the copy: an error type's method puts its cause's text in
// an encoded field of the error body that it returns. The method is only called through an interface.
package causethroughinterface

import (
	"net/http"

	"github.com/labstack/echo/v4"
)

type Notice struct {
	Code    string  `json:"code"`
	Message string  `json:"message"`
	Because *string `json:"because,omitempty"`
}

type Mishap interface {
	error
	notice(chatty bool) *Notice
}

type mishap struct {
	tag, words string
	under      error
}

func (m *mishap) Error() string { return m.words }

func (m *mishap) notice(chatty bool) *Notice {
	n := &Notice{Code: m.tag, Message: m.words}
	if m.under != nil && chatty {
		text := m.under.Error()
		n.Because = &text // want "rawerror"
	}
	return n
}

func Around(under error) Mishap { return &mishap{"jam", "it jammed", under} }

func Answer(ec echo.Context, m Mishap, chatty bool) error {
	return ec.JSON(http.StatusInternalServerError, m.notice(chatty))
}
