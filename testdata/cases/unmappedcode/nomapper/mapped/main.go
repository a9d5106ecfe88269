package main

import (
	"net/http"

	"example.com/cases/unmappedcode/nomapper/api"
	"example.com/cases/unmappedcode/nomapper/billing"
)

var statuses = map[billing.ErrorCode]int{billing.CardDeclined: 402, billing.CardExpired: 422}

func main() { http.ListenAndServe("127.0.0.1:0", http.HandlerFunc(api.Charge)) }
