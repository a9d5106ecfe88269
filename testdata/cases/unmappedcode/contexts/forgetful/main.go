package main

import (
	"example.com/cases/unmappedcode/contexts/cart"
	"example.com/cases/unmappedcode/contexts/fault"
	"example.com/cases/unmappedcode/contexts/stock"
)

func main() {
	var registry fault.Registry
	registry.Register(cart.Errors) // want "stock.Errors.*unmappedcode"
	registry.Status(stock.SoldOut)
}
