package frameworks

import (
	"net/http"

	"github.com/urfave/negroni/v3"
)

func onUsedStack() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /used/none", http.NotFound)
	stack := negroni.New()
	stack.UseFunc(guard)
	stack.UseHandler(mux)
	return stack
}

func onListedStack() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /listed/none", http.NotFound)
	return negroni.New(negroni.HandlerFunc(guard), negroni.Wrap(mux))
}
