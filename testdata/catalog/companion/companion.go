// Package companion has every kind of mapper of problemlint's runtime.
package companion

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"

	"golang.org/x/text/language"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

const (
	Missing     errcode.ErrorCode = "ORDER_MISSING"
	Untitled    errcode.ErrorCode = "order.untitled"
	Elsewhere   errcode.ErrorCode = "ELSEWHERE"
	Plain       errcode.ErrorCode = "PLAIN"
	CardExpired errcode.ErrorCode = "PAY_CARD_EXPIRED"
	OverQuota   errcode.ErrorCode = "OVER_QUOTA"
	Frozen      errcode.ErrorCode = "FROZEN"
)

var table = problem.Table{
	Missing:               {Status: 404, Seq: 1, Title: "Order missing"},
	Untitled:              {Status: 409, Seq: 7},
	Elsewhere:             {Status: 410, Seq: 1, Title: "Elsewhere", Type: "https://other.example/gone"},
	Plain:                 {Status: 422, Seq: 1, Title: "Never sent", Type: "about:blank"},
	OverQuota:             {Status: 429, Seq: 1, Title: "Over quota"},
	errcode.StateConflict: {Status: 412, Seq: 3, Title: "Redefined"},
}

var errNoRow = errors.New("no row")

type quotaError struct{}

func (quotaError) Error() string { return "quota" }

var errFrozen = errors.New("frozen")

type accounts struct{}

func (accounts) Supports(err error) bool { return errors.Is(err, errFrozen) }

func (accounts) Map(error, language.Tag) problem.Problem {
	return problem.Problem{Code: Frozen, Status: http.StatusLocked, Title: "Account frozen"}
}

func New() http.Handler {
	problems, err := problem.NewHandler(
		problem.Options{Service: "ORD", BaseURL: "https://example.com/errors/", Logger: slog.New(slog.DiscardHandler)},
		table,
		problem.Prefix("PAY_", problem.Entry{Status: 402, Seq: 4, Title: "Payment failed"}),
		problem.Sentinel(errNoRow, Missing),
		problem.ErrorType(func(quotaError) problem.Problem { return problem.Problem{Code: OverQuota} }),
		accounts{},
	)
	if err != nil {
		panic(err)
	}
	mux := http.NewServeMux()
	mux.Handle("GET /table", problems.Func(failWith(Untitled, errcode.New(Elsewhere, "Gone."), errcode.Wrap(Missing, Plain, ""), errcode.StateConflict)))
	mux.Handle("GET /prefix", problems.Func(failWith(&errcode.Error{Code: CardExpired})))
	mux.Handle("GET /sentinel", problems.Func(failWith(fmt.Errorf("loading: %w", errNoRow))))
	mux.Handle("GET /type", problems.Func(failWith(quotaError{})))
	mux.Handle("GET /own", problems.Func(failWith(errFrozen)))
	mux.Handle("GET /status", problems.Func(failWith(&problem.Problem{Status: http.StatusForbidden}, context.DeadlineExceeded)))
	mux.HandleFunc("GET /written", func(w http.ResponseWriter, r *http.Request) { problems.Write(w, r, errcode.RateLimited) })
	return problems.Middleware(mux)
}

func failWith(errs ...error) func(http.ResponseWriter, *http.Request) error {
	return func(_ http.ResponseWriter, r *http.Request) error {
		return errs[int(r.Header.Get("X-Case")[0])%len(errs)]
	}
}
