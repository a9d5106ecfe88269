// Package blanket500 defines the blanket500 rule.
//
// # Analyzer blanket500
//
// blanket500: a known domain error does not end as a generic 500
//
// A client cannot act on a 500. The rule reports one that is the only answer for
// a call known to return one of the project's sentinels or error types.
//
//	order, err := store.Order(ctx, id) // may return ErrNotFound
//	if err != nil {
//		http.Error(w, "internal error", 500) // reported
//	}
//
// Where some errors are told apart, in the handler or by a mapper that it calls, it names
// those that are left over. It says nothing if a predicate such as isNotFound sorts them,
// or of an error that may wrap one of those that are tested for.
//
// With a global handler that has no registry of mappers, it reports the sentinels
// and types that handlers are known to return and that nothing tells apart, where
// the handler is installed. Errors that come through an interface are not known.
package blanket500
