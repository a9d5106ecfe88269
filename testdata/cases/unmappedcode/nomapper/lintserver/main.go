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

// TransferErrorCode is what a bank reports about a transfer.
type TransferErrorCode string

const Bounced TransferErrorCode = "bounced"

type Transfer struct {
	Failure TransferErrorCode `json:"errorCode"`
}

// Error is a sentinel that can be a constant.
type Error string

func (e Error) Error() string { return string(e) }

const ErrDenied = Error("denied")

// errKey is a key for the values that an error holds.
type errKey int

const retryKey errKey = 1

func main() {
	http.HandleFunc("/", func(http.ResponseWriter, *http.Request) {})
	http.ListenAndServe("127.0.0.1:0", nil)
}
