// Package gozero forgets to stop after an error.
package gozero

import (
	"net/http"

	"github.com/zeromicro/go-zero/rest/httpx"
)

type ask struct {
	Limit int `form:"limit"`
}

func Show(w http.ResponseWriter, r *http.Request) {
	var req ask
	if err := httpx.Parse(r, &req); err != nil {
		httpx.ErrorCtx(r.Context(), w, err) // want "missingreturn"
	}
	httpx.OkJsonCtx(r.Context(), w, req.Limit)
}

func Peek(w http.ResponseWriter, r *http.Request) {
	var req ask
	if err := httpx.Parse(r, &req); err != nil {
		httpx.ErrorCtx(r.Context(), w, err)
	} else {
		httpx.OkJsonCtx(r.Context(), w, req.Limit)
	}
}
