// The codes are two imports away, where go vet hands over no facts.
package main

import "example.com/service/rest"

func main() {
	rest.Register(rest.Orders{}) // want `Unknown.*\(unmappedcode\)$`
}
