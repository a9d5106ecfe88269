package sources

import (
	"fmt"
	"log"
	"net/http"

	"github.com/pkg/errors"

	"example.com/cases/shop"
)

type tracer interface{ StackTrace() errors.StackTrace }

func Verbs(w http.ResponseWriter, r *http.Request, orders shop.Service) {
	_, unknown := orders.Order(r.Context(), "1")
	wrapped := errors.Wrap(unknown, "load")
	switch r.PathValue("verb") {
	case "wrapped":
		fmt.Fprintf(w, "%+v", wrapped) // want "stacktrace"
	case "may carry one":
		fmt.Fprintf(w, "%+v", unknown) // want "stacktrace"
	case "second operand":
		fmt.Fprintf(w, "%s: %+v", r.URL, wrapped) // want "stacktrace"
	case "indexed operand":
		fmt.Fprintf(w, "%+[2]v %[1]s", r.URL, wrapped) // want "stacktrace"
	case "flag on another operand":
		fmt.Fprintf(w, "%+v: %v", r.URL, wrapped)
	case "text":
		fmt.Fprintf(w, "%+v", wrapped.Error())
	case "behind a standard wrap":
		fmt.Fprintf(w, "%+v", fmt.Errorf("load: %w", wrapped))
	case "formatted into an error":
		http.Error(w, fmt.Errorf("load: %+v", wrapped).Error(), 500) // want "stacktrace"
	case "sentinel":
		fmt.Fprintf(w, "%+v", shop.ErrShipped)
	case "method":
		if traced, ok := wrapped.(tracer); ok {
			fmt.Fprintf(w, "%v", traced.StackTrace()) // want "stacktrace"
		}
	case "logged":
		log.Printf("%+v", wrapped)
	}
}

func failf(w http.ResponseWriter, format string, args ...any) {
	http.Error(w, fmt.Sprintf(format, args...), 500)
}

func verbose(w http.ResponseWriter, err error) {
	fmt.Fprintf(w, "%+v", err) // want "stacktrace"
}

func ThroughHelpers(w http.ResponseWriter, r *http.Request) {
	err := errors.WithStack(shop.Save())
	switch r.PathValue("helper") {
	case "printf, with the flag":
		failf(w, "save: %+v", err) // want "stacktrace"
	case "printf, without":
		failf(w, "save: %v", err)
	case "takes the error":
		verbose(w, err)
	}
}
