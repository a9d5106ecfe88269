package rawerror

import (
	"errors"
	"fmt"
	"io/fs"
	"net/http"
)

func ClientError(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil {
		http.Error(w, err.Error(), http.StatusConflict) // left
	}
}

func EitherSentinel(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); errors.Is(err, ErrGone) || errors.Is(err, fs.ErrNotExist) {
		http.Error(w, err.Error(), http.StatusGone) // left
	}
}

func badRequest(w http.ResponseWriter, err error) {
	fmt.Println(err)
	http.Error(w, err.Error(), http.StatusBadRequest)
}

func PassedOnWhole(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); errors.Is(err, ErrGone) {
		badRequest(w, err) // left
	}
}

func FallsThrough(w http.ResponseWriter, r *http.Request) {
	switch err := save("a"); {
	case errors.Is(err, fs.ErrNotExist):
		fallthrough
	case errors.Is(err, ErrGone):
		http.Error(w, err.Error(), http.StatusGone) // left
	}
}

func Reassigned(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); errors.Is(err, ErrGone) {
		if err = save("b"); err == nil {
			return
		}
		http.Error(w, err.Error(), http.StatusGone) // left
	}
}

func Shadowed(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); errors.Is(err, ErrGone) {
		var err = save("b")
		http.Error(w, err.Error(), http.StatusGone) // left
	}
}

func BuiltEarlier(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil {
		text := "cannot save: " + err.Error()
		http.Error(w, text+err.Error(), 500) // left
	}
}

func HasEffect(w http.ResponseWriter, r *http.Request) {
	http.Error(w, save("a").Error(), 500) // left
}

func Numbered(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil {
		http.Error(w, fmt.Sprintf("%[2]v: %[1]s", r.URL.Path, err), 500) // left
	}
}

func Wrapped(w http.ResponseWriter, r *http.Request) {
	if err := save("a"); err != nil {
		http.Error(w, fmt.Errorf("cannot save: %w", err).Error(), 500) // left
	}
}

func NoNameForTheLogger(w http.ResponseWriter, r *http.Request, slog string) {
	if err := save(slog); err != nil {
		http.Error(w, err.Error(), 500) // left
	}
}
