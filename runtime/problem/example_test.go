package problem_test

import (
	"database/sql"
	"errors"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/language"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

const NotFound errcode.ErrorCode = "ORDER_NOT_FOUND"

var Errors = problem.Table{
	NotFound: {Status: 404, Seq: 2, Title: "Order not found"},
}

func getOrder(_ http.ResponseWriter, r *http.Request) error {
	id, err := problem.Param("id", r.PathValue("id"), strconv.Atoi)
	if err != nil {
		return err
	}
	return errcode.New(NotFound, "Order {orderId} does not exist.", "orderId", id)
}

// show prints the answer of h to a Korean client, without the members that vary.
func show(h http.Handler, path string) {
	w, r := httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, path, http.NoBody)
	r.Header.Set("Accept-Language", "ko-KR")
	h.ServeHTTP(w, r)
	fmt.Print(regexp.MustCompile(`,"(timestamp|traceId|spanId)":"[^"]*"`).ReplaceAllString(w.Body.String(), ""))
}

func Example() {
	problems, err := problem.NewHandler(problem.Options{}, Errors)
	if err != nil {
		log.Fatal(err)
	}
	mux := http.NewServeMux()
	mux.Handle("GET /orders/{id}", problems.Func(getOrder))
	mux.Handle("GET /problems/", problems.Guide())
	service := problems.Middleware(mux)

	show(service, "/orders/7")
	show(service, "/nowhere")
	// Output:
	// {"type":"/problems/order-not-found","title":"Order not found","status":404,"detail":"Order 7 does not exist.","instance":"/orders/7","code":"ORDER_NOT_FOUND","args":{"orderId":7}}
	// {"type":"/problems/resource-not-found","title":"Resource not found","status":404,"detail":"Nothing exists at this address.","instance":"/nowhere","code":"RESOURCE_NOT_FOUND"}
}

type QuotaError struct{ Reset time.Duration }

func (*QuotaError) Error() string { return "quota used up" }

func ExampleMapper() {
	problems, err := problem.NewHandler(problem.Options{},
		problem.Prefix("PAYMENT_", problem.Entry{Status: 402, Seq: 1, Title: "Payment failed"}),
		problem.Sentinel(sql.ErrNoRows, errcode.ResourceNotFound),
		problem.ErrorType(func(e *QuotaError) problem.Problem {
			return problem.Problem{Code: errcode.RateLimited, RetryAfter: e.Reset}
		}),
	)
	if err != nil {
		log.Fatal(err)
	}
	show(problems.Func(func(http.ResponseWriter, *http.Request) error {
		return fmt.Errorf("searching: %w", &QuotaError{Reset: time.Minute})
	}), "/search")
	// Output:
	// {"type":"/problems/rate-limited","title":"Too many requests","status":429,"detail":"You have sent too many requests.","instance":"/search","code":"RATE_LIMITED","retry_after":60}
}

func ExampleMessages() {
	options := problem.Options{
		Service: "EXP",
		Messages: map[language.Tag]problem.Messages{
			language.Korean: {
				"ORDER_NOT_FOUND.title":           "주문을 찾을 수 없습니다",
				"Order {orderId} does not exist.": "{orderId}번 주문이 없습니다.",
			},
		},
	}
	problems, err := problem.NewHandler(options, Errors)
	if err != nil {
		log.Fatal(err)
	}
	mux := http.NewServeMux()
	mux.Handle("GET /orders/{id}", problems.Func(getOrder))
	show(mux, "/orders/7")
	// Output:
	// {"type":"/problems/order-not-found","title":"주문을 찾을 수 없습니다","status":404,"detail":"7번 주문이 없습니다.","instance":"/orders/7","code":"EXP-404-02","args":{"orderId":7}}
}

func ExampleHandler_Write() {
	problems, err := problem.NewHandler(problem.Options{})
	if err != nil {
		log.Fatal(err)
	}
	requireToken := func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if r.Header.Get("Authorization") == "" {
				problems.Write(w, r, errcode.New(errcode.Unauthenticated, "Send a token."))
				return
			}
			next.ServeHTTP(w, r)
		})
	}
	show(problems.Middleware(requireToken(http.NewServeMux())), "/orders")
	// Output:
	// {"type":"/problems/unauthenticated","title":"Authentication required","status":401,"detail":"Send a token.","instance":"/orders","code":"UNAUTHENTICATED"}
}

func ExampleProblem() {
	problems, err := problem.NewHandler(problem.Options{})
	if err != nil {
		log.Fatal(err)
	}
	show(problems.Func(func(http.ResponseWriter, *http.Request) error {
		return &problem.Problem{Status: http.StatusConflict, Extensions: map[string]any{"resource_id": "7"}}
	}), "/orders")
	// Output:
	// {"type":"/problems/state-conflict","title":"State conflict","status":409,"detail":"The request conflicts with the current state of the resource.","instance":"/orders","code":"STATE_CONFLICT","resource_id":"7"}
}

func ExampleFromResponse() {
	problems, err := problem.NewHandler(problem.Options{Service: "EXP"}, Errors)
	if err != nil {
		log.Fatal(err)
	}
	mux := http.NewServeMux()
	mux.Handle("GET /orders/{id}", problems.Func(getOrder))
	server := httptest.NewServer(mux)
	defer server.Close()

	resp, err := http.Get(server.URL + "/orders/7")
	if err != nil {
		panic(err)
	}
	defer resp.Body.Close()

	err = problem.FromResponse(resp)
	if errors.Is(err, NotFound) {
		fmt.Println("no such order")
	}
	if failure, ok := errors.AsType[*problem.ResponseError](err); ok {
		fmt.Println(failure.Problem.Code, failure.Problem.Detail)
	}
	// Output:
	// no such order
	// EXP-404-02 Order 7 does not exist.
}

func ExampleNew() {
	problems, err := problem.NewHandler(problem.Options{})
	if err != nil {
		log.Fatal(err)
	}
	show(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		err := sql.ErrNoRows
		problems.Write(w, r, problem.New(http.StatusNotFound, "No such user.", err))
	}), "/users/7")
	// Output:
	// {"type":"/problems/resource-not-found","title":"Resource not found","status":404,"detail":"No such user.","instance":"/users/7","code":"RESOURCE_NOT_FOUND"}
}

func ExampleRepeat() {
	options := problem.Options{
		Edit: problem.Repeat{
			Phrase: []string{"error"},
			Status: []string{"errorCode"},
			Detail: []string{"errorDescription"},
		}.Edit,
	}
	problems, err := problem.NewHandler(options)
	if err != nil {
		log.Fatal(err)
	}
	show(problems.Func(func(http.ResponseWriter, *http.Request) error {
		return problem.New(http.StatusGone, "It was deleted.", nil)
	}), "/users/7")
	// Output:
	// {"type":"about:blank","title":"Gone","status":410,"detail":"It was deleted.","instance":"/users/7","code":"GONE","error":"Gone","errorCode":410,"errorDescription":"It was deleted."}
}

func ExampleOptions_oldBody() {
	options := problem.Options{
		OldBody: func(r *http.Request, p problem.Problem) (mediaType string, body []byte) {
			if !strings.HasPrefix(r.URL.Path, "/v1/") {
				return "", nil
			}
			return "text/plain; charset=utf-8", []byte(p.Detail + "\n")
		},
	}
	problems, err := problem.NewHandler(options)
	if err != nil {
		log.Fatal(err)
	}
	show(problems.Middleware(http.NewServeMux()), "/v1/nowhere")
	// Output: Nothing exists at this address.
}
