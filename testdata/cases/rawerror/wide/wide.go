// Package wide puts an error's text past the bounds of a value, where it is widened and must not be lost.
package wide

import (
	"encoding/json"
	"fmt"
	"net/http"

	"example.com/cases/shop"
)

type row struct{ A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X string }

func show(w http.ResponseWriter, v row) {
	fmt.Fprint(w, v.A, v.B, v.C, v.D, v.E, v.F, v.G, v.H, v.I, v.J, v.K, v.L, v.M, v.N, v.O, v.P, v.Q, v.R, v.S, v.T, v.U, v.V, v.W, v.X)
}

type chain struct {
	Next *chain
	Text string
}

func deepest(w http.ResponseWriter, c *chain) { fmt.Fprint(w, c.Next.Next.Next.Next.Next.Next.Text) }

func bury(c *chain, text string) { c.Next.Next.Next.Next.Next.Next.Text = text }

func nest(text string) *chain {
	return &chain{Next: &chain{Next: &chain{Next: &chain{Next: &chain{Next: &chain{Next: &chain{Text: text}}}}}}}
}

func rotate(w http.ResponseWriter, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p string) {
	if fmt.Fprint(w, a); a == "" {
		rotate(w, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, a)
	}
}

func Handle(w http.ResponseWriter, r *http.Request) {
	text := shop.Save().Error()
	switch r.PathValue("bound") {
	case "many paths":
		show(w, row{X: text}) // want "rawerror"
	case "many harmless paths":
		show(w, row{X: "x"})
	case "deep read":
		deepest(w, nest(text)) // want "rawerror"
	case "deep write":
		c := nest("x")
		bury(c, text)
		json.NewEncoder(w).Encode(c) // want "rawerror"
	case "long recursion":
		rotate(w, "", "", "", "", "", "", "", "", "", "", "", "", "", "", "", text) // want "rawerror"
	}
}
