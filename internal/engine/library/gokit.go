package library

func goKit() *Library {
	const (
		pkg  = "github.com/go-kit/kit"
		http = pkg + "/transport/http"
	)
	l := &Library{
		Name:     "go-kit",
		Paths:    []string{http},
		Unread:   []string{pkg},
		Default:  Default{SendsText: true, MediaType: textType, StatusMethod: "StatusCode", Outermost: true},
		Detached: true,
		PerRoute: true,
		Types:    map[string]Type{pkg + "/endpoint.Endpoint": {Role: Endpoint}},
	}
	l.add(http, "NewServer", Func{Result: NewApp})
	l.add(http, "ServerErrorEncoder", option(ErrorHandler, 1))
	l.add(http, "DefaultErrorEncoder", answersError(2))
	l.add(http, "EncodeJSONResponse", writes(constant(ForceType, jsonType), constant(SetStatus, "200"), body(AsData, 3), do(End)))
	l.addRefusals(pkg+"/auth/basic", "AuthMiddleware", 401)
	return l
}
