// Package api is the hand-written mapping that the services share.
package api

import (
	"encoding/json"
	"errors"
	"net/http"
	"strconv"

	"example.com/catalog/shop"
)

type Problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Code   string `json:"code"`
}

const base = "https://example.com/problems/"

var rows = map[shop.ErrorCode]struct {
	status     int
	title, uri string
}{
	shop.NotFound:     {404, "Not found", base + "not-found"},
	shop.Locked:       {http.StatusLocked, "Locked", base + "locked"},
	shop.SoldOut:      {409, "Sold out", base + "sold-out"},
	shop.Declined:     {402, "Declined", base + "declined"},
	shop.Expired:      {status: 410, title: "Expired", uri: base + "expired"},
	shop.TooMany:      {422, "Too many", base + "too-many"},
	shop.Unauthorized: {401, "Sign in", base + "unauthorized"},
	shop.Forbidden:    {403, "Forbidden", base + "forbidden"},
	shop.Throttled:    {429, "Slow down", base + "throttled"},
	shop.Gone:         {410, "Gone", base + "gone"},
	shop.Invalid:      {400, "Invalid", base + "invalid"},
	shop.Internal:     {500, "Internal", base + "internal"},
}

func codeOf(err error) shop.ErrorCode {
	var coded *shop.Error
	switch {
	case errors.As(err, &coded):
		return coded.Code
	case errors.Is(err, shop.ErrGone):
		return shop.Gone
	}
	return shop.Internal
}

func ProblemOf(err error) Problem { return problemFor(codeOf(err)) }

func problemFor(code shop.ErrorCode) Problem {
	row := rows[code]
	return Problem{row.uri, row.title, row.status, string(code)}
}

func Write(w http.ResponseWriter, err error) { send(w, ProblemOf(err)) }

func Refuse(w http.ResponseWriter, code shop.ErrorCode) { send(w, problemFor(code)) }

func send(w http.ResponseWriter, p Problem) {
	w.Header().Set("Content-Type", "application/problem+json")
	w.WriteHeader(p.Status)
	json.NewEncoder(w).Encode(p)
}

func Parse(header string) shop.Case {
	n, _ := strconv.Atoi(header)
	return shop.Case(n)
}

func Case(r *http.Request) shop.Case { return Parse(r.Header.Get("X-Case")) }

type Handler func(http.ResponseWriter, *http.Request) error

func (h Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := h(w, r); err != nil {
		Write(w, err)
	}
}

// Do makes a handler of a method of the service.
func Do(work func(shop.Case) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if err := work(Case(r)); err != nil {
			Write(w, err)
		}
	}
}

// Guard makes middleware that refuses one case.
func Guard(failing shop.Case, code shop.ErrorCode) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if Case(r) == failing {
				Refuse(w, code)
				return
			}
			next.ServeHTTP(w, r)
		})
	}
}
