// Package recovery stops panics.
package recovery

import (
	"fmt"
	"log"
	"net/http"

	"github.com/labstack/echo/v4"
)

func Writes(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if v := recover(); v != nil {
				w.Write([]byte("oops")) // want "when a panic is recovered, the client gets this body with 200"
			}
		}()
		next.ServeHTTP(w, r)
	})
}

func swallow() {
	if v := recover(); v != nil { // want "when a panic is recovered, the client gets an empty 200"
		log.Print(v)
	}
}

func Logs(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer swallow()
		next.ServeHTTP(w, r)
	})
}

func Answers(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if v := recover(); v != nil {
				if v == http.ErrAbortHandler {
					return
				}
				w.WriteHeader(http.StatusInternalServerError)
			}
		}()
		next.ServeHTTP(w, r)
	})
}

func Repeats(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer func() {
			if v := recover(); v != nil {
				log.Print(v)
				panic(v)
			}
		}()
		next.ServeHTTP(w, r)
	})
}

func Returns(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		defer func() {
			if v := recover(); v != nil {
				err = fmt.Errorf("panic: %v", v)
			}
		}()
		return next(c)
	}
}

func Background(w http.ResponseWriter, _ *http.Request) {
	go func() {
		defer func() {
			if v := recover(); v != nil {
				log.Print(v)
			}
		}()
	}()
	w.WriteHeader(http.StatusAccepted)
}

func Afterwards(w http.ResponseWriter, _ *http.Request) {
	w.WriteHeader(http.StatusAccepted)
	defer func() {
		if v := recover(); v != nil {
			log.Print(v)
		}
	}()
}

func count(_ http.ResponseWriter, r *http.Request) {
	defer func() {
		if v := recover(); v != nil {
			log.Print(v)
		}
	}()
	log.Print(r.Pattern)
}

func Counts(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		next.ServeHTTP(w, r)
		count(w, r)
	})
}

// Another package routes to it.
func OnlyRecoveryWrites(w http.ResponseWriter, r *http.Request) {
	defer func() {
		if v := recover(); v != nil {
			w.Write([]byte("it broke")) // want "errorstatus"
		}
	}()
	log.Print(r.Pattern)
}
