// Lintserver sorts the faults that it finds in documents. Those are results, and no request fails with them.
package main

import "net/http"

type LintErrorKind string

const (
	Deprecated LintErrorKind = "deprecated"
	Misspelled LintErrorKind = "misspelled"
)

type LintError struct {
	Kind    LintErrorKind
	Message string
}

func (e *LintError) Error() string { return e.Message }

func main() {
	http.HandleFunc("/", func(http.ResponseWriter, *http.Request) {})
	http.ListenAndServe("127.0.0.1:0", nil)
}
