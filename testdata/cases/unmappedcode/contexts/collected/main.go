// A function registers a table if it keeps it, whatever it is called.
package main

import (
	"maps"

	"example.com/cases/unmappedcode/contexts/cart"
	"example.com/cases/unmappedcode/contexts/fault"
	"example.com/cases/unmappedcode/contexts/stock"
)

var statuses = fault.Table{}

func merge(t fault.Table) { maps.Copy(statuses, t) }

func install(t fault.Table) { merge(t) }

func useTable(t fault.Table) int { return t[stock.SoldOut] }

func main() {
	install(cart.Errors) // want "stock.Errors.*unmappedcode"
	useTable(stock.Errors)
}
