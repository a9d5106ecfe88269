// A bounded context two imports away has codes and no mapper at all.
package main

import (
	"example.com/cases/unmappedcode/registry/checkout"
	"example.com/cases/unmappedcode/registry/rest"
)

func main() {
	rest.NewRegistry(rest.Orders{}, rest.Members{}) // want "Declined.*unmappedcode"
	checkout.Run()
}
