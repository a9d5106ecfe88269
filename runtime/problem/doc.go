// Package problem answers a service's errors with RFC 9457 problem documents.
//
// Domain packages return errors made by package errcode. Each bounded context
// has a [Table] that gives its codes a status:
//
//	var Errors = problem.Table{
//		order.NotFound: {Status: 404, Seq: 2, Title: "Order not found"},
//	}
//
// One [Handler] serves them all, and never changes when a code is added:
//
//	problems, err := problem.NewHandler(problem.Options{}, orderapi.Errors, memberapi.Errors)
//	mux.Handle("GET /api/orders/{id}", problems.Func(getOrder)) // getOrder returns error
//	http.ListenAndServe(addr, problems.Middleware(mux))
//
// A client is told an error's code, public message and arguments. Its cause goes
// to the log, under the trace id that the client got. An error that has no code
// and no [Mapper] is a 500 that says nothing about it.
//
// Code that has no error codes yet answers with [New]. [Repeat] and
// [Options.OldBody] keep a service's existing clients working.
//
// [DecodeJSON] and [Param] read a request and fail with built-in codes.
// [FromResponse] reads another service's problems.
package problem
