package library

import "strings"

// NetHTTP is the name of the table for net/http, and of every router built on it.
const NetHTTP = "net/http"

// The parts of net/http that lead a request to a router.
const (
	DefaultMux    = "net/http.DefaultServeMux"
	HandlerType   = "net/http.Handler"
	ServerHandler = "net/http.Server.Handler"
	StripPrefix   = "net/http.StripPrefix"
)

// ServeMux describes net/http's own router.
var ServeMux = Router{Framework: NetHTTP, IsRoot: true, Paths: WithHost}

func netHTTP() *Library {
	const http = "net/http"
	l := &Library{
		Name: NetHTTP,
		Types: map[string]Type{
			http + ".ResponseWriter":            {Role: ResponseWriter},
			http + ".Request":                   {Role: Request},
			http + "/httptest.ResponseRecorder": {Role: TestWriter},
		},
	}
	l.add(http, "ResponseWriter.Header", Func{Result: Headers})
	l.add(http, "ResponseWriter.WriteHeader", writes(status(1), do(Flush)))
	l.add(http, "ResponseWriter.Write", writes(body(AsText, 1)))
	l.add(http, "Flusher.Flush ResponseController.Flush", writes(do(Flush)))
	l.add(http, "Hijacker.Hijack ResponseController.Hijack", Func{Steps: []Step{do(Unknown)}, Result: Socket})
	l.add(http, "Header.Set Header.Add", Func{Result: Put, Into: Recv, Key: 1, From: args(2)})
	l.add(http, "Header.Del", Func{Result: Put, Into: Recv, Key: 1})
	l.add(http, "Header.Get", Func{Result: Get, From: args(Recv), Key: 1})

	l.add(http, "Error", writes(do(IsError), constant(ForceType, textType), status(3), body(AsText, 2), do(End)))
	l.add(http, "NotFound", writes(constant(ForceType, textType), constant(SetStatus, "404"), constant(Body, "404 page not found"), do(End)))
	l.add(http, "Redirect", writes(expose(3), status(4), do(Flush), do(End)))
	l.add(http, "SetCookie", writes(expose(2)))
	l.add(http, "ServeFile ServeFileFS ServeContent", writes(constant(SetStatus, "200"), do(Body), do(End)))
	l.add(http, "TimeoutHandler", Func{Result: Handler, From: args(1), Setting: SendsUntyped})
	l.add(http, "MaxBytesReader", Func{Result: Alias, From: args(2)})
	l.add(http, "NewResponseController", Func{})
	l.add(http, "StatusText", Func{Result: Phrase, From: args(1)})
	l.add(http, "Handler.ServeHTTP HandlerFunc.ServeHTTP ServeMux.ServeHTTP", Func{Steps: []Step{do(Next)}})
	l.add(http, "Request.Context", Func{})

	l.addRouters(http, "ServeMux", "", ServeMux)
	route := Func{Route: &Route{Pattern: 1}}
	l.add(http, "Handle HandleFunc ServeMux.Handle ServeMux.HandleFunc", route)
	l.addRefusals(http, "NotFound NotFoundHandler FileServer FileServerFS ServeFile ServeFileFS", 404)
	l.addRefusals(http, "TimeoutHandler", 503)
	l.addRefusals(http+"/httputil", "NewSingleHostReverseProxy", 502)
	return l
}

var methods = []string{"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"}

// addMethodRoutes lists router.GET and its siblings, or router.Get if titled.
func (l *Library) addMethodRoutes(router string, titled bool) {
	for _, method := range methods {
		name := method
		if titled {
			name = method[:1] + strings.ToLower(method[1:])
		}
		l.add(router, name, Func{Route: &Route{Method: method, Pattern: 1}})
	}
}

// routers covers the libraries that build on net/http's handlers.
func routers() *Library {
	const (
		chi        = "github.com/go-chi/chi"
		render     = "github.com/go-chi/render"
		gorilla    = "github.com/gorilla/mux"
		httprouter = "github.com/julienschmidt/httprouter"
	)
	l := &Library{
		Name:   "routers",
		Paths:  []string{chi, render, gorilla, httprouter, "github.com/urfave/negroni"},
		Types:  map[string]Type{httprouter + ".Params": {Role: Request}},
		Fields: map[string]Field{httprouter + ".Router.PanicHandler": {Hook: PanicHandler}},
	}
	l.addChi(chi)
	l.addChi(chi + "/v5")
	l.addRouters(gorilla, "", "Router Route", Router{})
	l.addRouters(httprouter, "Router", "", Router{})
	l.add(gorilla+".Router", "Handle HandleFunc", Func{Route: &Route{Pattern: 1}})
	l.add(gorilla, "Router.PathPrefix Route.PathPrefix", Func{Route: &Route{Pattern: 1, Group: true, IsPrefix: true}})
	l.addRoutes(gorilla, "Router.Path Route.Path", Route{Pattern: 1, Group: true})
	l.addRoutes(gorilla, "Router.Methods", Route{MethodAt: 1, Group: true})
	l.addRoutes(gorilla, "Route.Handler Route.HandlerFunc", Route{})
	l.add(gorilla, "Route.Subrouter", Func{Route: &Route{Group: true}})
	l.add(gorilla, "Route.Methods", Func{Route: &Route{MethodAt: 1, Group: true, Restricts: true}})
	l.add(gorilla, "Router.Use", Func{Route: &Route{Middleware: true}})
	l.addMethodRoutes(httprouter+".Router", false)
	l.add(httprouter+".Router", "Handle Handler HandlerFunc", Func{Route: &Route{MethodAt: 1, Pattern: 2}})

	l.add(render, "Status", Func{Steps: []Step{status(2)}, Keeps: true})
	l.add(render, "JSON Respond DefaultResponder", writes(constant(ForceType, jsonType), body(AsData, 3), do(End)))
	l.add(render, "Render", Func{Steps: []Step{constant(ForceType, jsonType), {Op: SetStatus, Args: args(3)}, body(AsData, 3), do(End)}, Result: Sent})
	l.add(render, "RenderList", writes(constant(ForceType, jsonType), body(AsData, 3), do(End)))
	l.add(render, "Renderer.Render", Func{}) // it prepares the value, and Respond writes it
	l.add(render, "XML", writes(constant(ForceType, xmlType), body(AsData, 3), do(End)))
	l.add(render, "PlainText", writes(constant(ForceType, textType), body(AsText, 3), do(End)))
	l.add(render, "HTML", writes(constant(ForceType, htmlType), body(AsText, 3), do(End)))
	l.add(render, "Data", writes(constant(ForceType, "application/octet-stream"), body(AsText, 3), do(End)))
	l.add(render, "NoContent", writes(constant(SetStatus, "204"), do(Flush), do(End)))
	l.add(render, "Bind Decode DecodeJSON DecodeXML DecodeForm DefaultDecoder", Func{Result: Decode, From: args(1), Into: 2})

	for _, negroni := range []string{"github.com/urfave/negroni", "github.com/urfave/negroni/v3"} {
		l.add(negroni, "NewRecovery Classic", Func{Setting: SendsStack})
		l.Fields[negroni+".Recovery.PrintStack"] = Field{Setting: SendsStack}
	}
	return l
}

func (l *Library) addChi(chi string) {
	l.addRouters(chi, "Mux", "Router", Router{Paths: NoTrailingSlash})
	for _, router := range []string{chi + ".Router", chi + ".Mux"} {
		l.addMethodRoutes(router, true)
		l.add(router, "Handle HandleFunc", Func{Route: &Route{Pattern: 1}})
		l.add(router, "Method MethodFunc", Func{Route: &Route{MethodAt: 1, Pattern: 2}})
		l.add(router, "Route", Func{Route: &Route{Pattern: 1, Group: true}})
		l.add(router, "Group With", Func{Route: &Route{Group: true, Middleware: true}})
		l.add(router, "Use", Func{Route: &Route{Middleware: true}})
		l.add(router, "Mount", Func{Route: &Route{Pattern: 1, Mounts: true}})
		l.add(router, "NotFound MethodNotAllowed", Func{Route: &Route{Unrouted: true}})
	}
	l.addRefusals(chi+"/middleware", "BasicAuth", 401)
	l.addRefusals(chi+"/middleware", "AllowContentType AllowContentEncoding ContentCharset", 415)
	l.addRefusals(chi+"/middleware", "Throttle ThrottleBacklog ThrottleWithOpts", 429)
	l.addRefusals(chi+"/middleware", "Timeout", 504)
}
