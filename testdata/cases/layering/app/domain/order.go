package domain

import (
	"errors"
	"net/http" // want "layering"
)

var ErrClosed = errors.New("order closed")

func Status() int { return http.StatusConflict }
