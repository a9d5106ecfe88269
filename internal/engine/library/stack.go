package library

import (
	"go/types"
	"strings"
)

// routerNames tells apart the routers that share one table.
var routerNames = map[string]string{
	"github.com/go-chi/chi":               "chi",
	"github.com/gorilla/mux":              "gorilla/mux",
	"github.com/julienschmidt/httprouter": "httprouter",
}

// StackOf names the stack that a call of fn shows to be in use, by building a server or using a router. Otherwise it returns "".
func StackOf(fn *types.Func) string {
	if fn == nil {
		return ""
	}
	if recv := fn.Signature().Recv(); recv != nil {
		_, isRouter := RouterOf(recv.Type())
		for path, name := range routerNames {
			if isRouter && strings.HasPrefix(fn.Pkg().Path(), path) {
				return name
			}
		}
	}
	known := FuncOf(fn)
	if known == nil || known.Library.Name == Companion {
		return ""
	}
	if known.Route != nil || known.Result == NewApp {
		return known.Library.Name
	}
	return ""
}
