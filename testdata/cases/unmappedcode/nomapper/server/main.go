package main

import (
	"net/http"

	"example.com/cases/unmappedcode/nomapper/api"
)

func main() { // want "CardDeclined.*unmappedcode"
	http.ListenAndServe("127.0.0.1:0", http.HandlerFunc(api.Charge))
}
