package catalog

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCompare(t *testing.T) {
	const busy, invalid, notFound = 0, 1, 2
	for name, tc := range map[string]struct {
		edit func(*Catalog)
		want []string
	}{
		"lines move": {edit: func(c *Catalog) { c.Codes[notFound].Declared.Line++; c.Routes[0].Declared.Line++ }},
		"removed": {
			func(c *Catalog) { c.Codes = c.Codes[1:] },
			[]string{"true main.Busy: removed (value 3, status unmapped (falls back to 500))"},
		},
		"added": {
			func(c *Catalog) {
				c.Codes = append(c.Codes, Code{Name: "a.New", Value: &Value{Text: "NEW"}, Status: new(409)})
			},
			[]string{`false a.New: added (value "NEW", status 409)`},
		},
		"value": {
			func(c *Catalog) { c.Codes[notFound].Value.Text = "EXP-404-03" },
			[]string{`true order.NotFound: value changed from "EXP-404-02" to "EXP-404-03"`},
		},
		"a number becomes a string": {
			func(c *Catalog) { c.Codes[busy].Value.IsNumber = false },
			[]string{`true main.Busy: value changed from 3 to "3"`},
		},
		"a new constant takes the number": {
			func(c *Catalog) {
				c.Codes = append(c.Codes, Code{Name: "main.First", Value: new(*c.Codes[busy].Value)})
				c.Codes[busy].Value.Text = "4"
			},
			[]string{"true main.Busy: value changed from 3 to 4", "false main.First: added (value 3, status unknown)"},
		},
		"a constant that is not sent": {edit: func(c *Catalog) { c.Codes[notFound].Constant.Text = "ORDER_MISSING" }},
		"a constant that may be sent": {
			func(c *Catalog) { c.Codes[invalid].Constant.Text = "BAD" },
			[]string{`true order.Invalid: the constant, and so most likely the value, changed from "INVALID" to "BAD"`},
		},
		"status and title": {
			func(c *Catalog) { c.Codes[busy].Title, c.Codes[notFound].Status = new("Busy"), new(410) },
			[]string{"true order.NotFound: status changed from 404 to 410", `false main.Busy: title changed from unknown to "Busy"`},
		},
		"no longer mapped": {
			func(c *Catalog) { c.Codes[notFound].Status = nil },
			[]string{"true order.NotFound: status changed from 404 to unknown"},
		},
		"mapped at last": {
			func(c *Catalog) { c.Codes[busy].Status, c.Codes[busy].Fallback = new(503), 0 },
			[]string{"false main.Busy: status changed from unmapped (falls back to 500) to 503"},
		},
		"another fallback": {
			func(c *Catalog) { c.Codes[busy].Fallback = 400 },
			[]string{"true main.Busy: status changed from unmapped (falls back to 500) to unmapped (falls back to 400)"},
		},
		"one of several statuses goes": {
			func(c *Catalog) { c.Codes[invalid].Status, c.Codes[invalid].Statuses = new(400), nil },
			[]string{"true order.Invalid: status changed from varying (seen with 400, 422) to 400"},
		},
		"type": {
			func(c *Catalog) { c.Codes[notFound].Type = new("/errors/order") },
			[]string{`true order.NotFound: type changed from "/problems/order-not-found" to "/errors/order"`},
		},
		"renamed and moved": {
			func(c *Catalog) {
				c.Codes[notFound].Name, c.Codes[notFound].Package, c.Codes[notFound].Aliases = "shop.Lost", "example.com/m/shop", nil
				c.Routes[0].Codes = []string{"shop.Lost"}
			},
			[]string{"false order.NotFound: name changed from order.NotFound to shop.Lost"},
		},
		"routes": {
			func(c *Catalog) { c.Routes[0].Codes, c.Routes[1].Pattern = []string{"main.Busy"}, new("/new") },
			[]string{
				"false (unknown pattern): route removed", "false /new: route added",
				"false GET (unknown prefix)/orders/{id}: can now answer with main.Busy",
				"false GET (unknown prefix)/orders/{id}: no longer answers with order.NotFound",
			},
		},
	} {
		after := sample(t)
		tc.edit(after)
		slices.Reverse(after.Codes)
		var got []string
		for _, change := range Compare(sample(t), after) {
			got = append(got, fmt.Sprint(change.Breaking, " ", change.Subject, ": ", change.Message))
		}
		assert.Equal(t, tc.want, got, name)
	}
}
