package main

import (
	"net/http"

	_ "example.com/cases/unmappedcode/idioms"
)

func main() {
	http.HandleFunc("/", func(http.ResponseWriter, *http.Request) {})
	http.ListenAndServe("127.0.0.1:0", nil)
}
