// A program that is only an HTTP client needs no mapper.
package main

import (
	"log"
	"net/http"

	"example.com/cases/unmappedcode/nomapper/billing"
)

func main() {
	http.Get("http://localhost/rates")
	log.Print(billing.Charge())
}
