// Package response answers: what response does this code send?
//
// It adds five words to those of package flow:
//
//   - A step is one effect on the response: a header, the status, the body, running the next handler.
//   - A path is one way through a function: its steps in order, and the facts that its branches have established.
//     It has failed once it has set an error's status, or sent a redirect.
//   - A trace is a finished path as a caller sees it: its steps, and its signals, which say what it returns.
//     A function's traces are its [Summary]. Replaying a path's steps gives the [Response] that the client gets.
//   - An [Overrun] is a failed path that goes on into code which was written for the paths that have not failed.
//   - A [Silence] is a branch that ends a function because of an error or a panic, and sets no status.
//
// For example:
//
//	func allowed(w http.ResponseWriter, r *http.Request) bool {
//		if r.Header.Get("Role") != "admin" {
//			http.Error(w, "denied", 403)
//			return false
//		}
//		return true
//	}
//
//	func remove(w http.ResponseWriter, r *http.Request) {
//		allowed(w, r)
//		db.Exec("delete from orders")
//	}
//
// allowed has two traces. One sets text/plain, 403 and a body, and signals false. The other has no steps, and signals true.
// In remove, the call splits the path in two, one for each trace. Both reach db.Exec, so the failed one is an overrun.
// Under "if !allowed(w, r) { return }" the signal would decide the branch, and only the other would get there.
package response
