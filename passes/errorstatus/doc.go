// Package errorstatus defines the errorstatus rule.
//
// # Analyzer errorstatus
//
// errorstatus: a request that failed is not answered with 200
//
// A handler that sets no status sends 200. The rule reports a branch that ends a
// handler because of an error or a panic, and has set no status, recorded no error
// and returned none.
//
//	if err := store.Save(order); err != nil {
//		log.Print(err)
//		return // reported
//	}
//
// It also reports an error status that is set after the body, when it is too late.
//
//	w.Write([]byte("no such order"))
//	w.WriteHeader(404) // reported
//
// It reports an error handler that writes a body and never sets a status, too,
// and a status that is given to chi's render.Status when nothing is rendered after it.
//
// # Position
//
// The write of the body, or else the return. Where the branch has neither, the call
// that failed or that recovered the panic.
//
// # Left alone
//
// A response, stream or socket that had started, and a request that was cancelled.
// A helper that has answered, and an error that is kept for other code to answer.
// A fallback that goes on to a success, an error that a further test singles out,
// an HTML page, and a status that the author set, 200 included. A gin middleware
// that returns without Abort, since the next handler answers.
package errorstatus
