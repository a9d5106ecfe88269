// The member codes are declared two imports away, and their mapper is never registered.
package main

import "example.com/cases/unmappedcode/registry/rest"

func main() {
	rest.NewRegistry(rest.Orders{}) // want "Members.*unmappedcode"
}
