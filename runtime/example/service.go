package main

import (
	"log/slog"
	"net/http"

	"golang.org/x/text/language"

	"github.com/problemlint/problemlint/runtime/example/internal/api/memberapi"
	"github.com/problemlint/problemlint/runtime/example/internal/api/orderapi"
	"github.com/problemlint/problemlint/runtime/example/internal/domain/member"
	"github.com/problemlint/problemlint/runtime/example/internal/domain/order"
	"github.com/problemlint/problemlint/runtime/problem"
)

// newService wires the bounded contexts to the one global handler.
func newService(logger *slog.Logger) (http.Handler, error) {
	options := problem.Options{
		Service:  "EXP",
		Messages: map[language.Tag]problem.Messages{language.Korean: korean},
		Logger:   logger,
	}
	problems, err := problem.NewHandler(options, memberapi.Errors, orderapi.Errors)
	if err != nil {
		return nil, err
	}
	members := memberapi.API{Members: member.NewDirectory()}
	orders := orderapi.API{Orders: order.NewBook()}

	mux := http.NewServeMux()
	mux.Handle("GET /api/members/{id}", problems.Func(members.Get))
	mux.Handle("POST /api/members", problems.Func(members.Create))
	mux.Handle("GET /api/orders/{id}", problems.Func(orders.Get))
	mux.Handle("POST /api/orders/{id}/cancel", problems.Func(orders.Cancel))
	mux.Handle("GET /problems/", problems.Guide())
	mux.HandleFunc("GET /demo/panic", crash)
	return problems.Middleware(mux), nil
}

// crash shows that a panic goes to the log, and not to the client.
func crash(http.ResponseWriter, *http.Request) {
	panic("demonstration: the vault's combination is 12-34-56")
}
