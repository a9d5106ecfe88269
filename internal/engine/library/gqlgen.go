package library

func gqlgen() *Library {
	const (
		graphql  = "github.com/99designs/gqlgen/graphql"
		gqlerror = "github.com/vektah/gqlparser/v2/gqlerror"
	)
	l := &Library{
		Name:      "gqlgen",
		Paths:     []string{graphql},
		Unread:    []string{gqlerror},
		Generates: []string{"ResolverRoot", "NewExecutableSchema"},
		Default:   Default{SendsText: true, Relays: true, Unwraps: true, Remedy: "an error presenter"},
		Detached:  true,
		Services:  []Service{{Interface: "ResolverRoot", Registers: []string{"NewExecutableSchema"}, Whole: true}},
		Types: map[string]Type{
			gqlerror + ".Error":   {Role: APIError},
			gqlerror + ".List":    {Role: APIError},
			graphql + ".Resolver": {Role: NextHandler},
		},
	}
	l.add(graphql+"/handler", "New NewDefaultServer", Func{Result: NewApp})
	l.add(graphql+"/handler", "Server.SetErrorPresenter", Func{Hook: ErrorHandler, HookAt: 1})
	l.add(graphql+"/handler", "Server.SetRecoverFunc", Func{Hook: PanicHandler, HookAt: 1})
	l.add(graphql, "DefaultErrorPresenter", Func{Result: NewAPIError, Setting: DefaultHandler, Into: 2})
	l.add(graphql, "AddError", Func{Records: 2})
	l.add(graphql, "AddErrorf", Func{Steps: []Step{expose(2, 3)}})
	l.add(graphql, "ErrorOnPath", Func{Result: Wrap, From: args(2)})

	l.add(gqlerror, "Errorf", Func{Result: NewAPIError, From: args(1, 2)})
	l.add(gqlerror, "ErrorPathf ErrorPosf", Func{Result: NewAPIError, From: args(2, 3)})
	l.add(gqlerror, "ErrorLocf", Func{Result: NewAPIError, From: args(1, 4, 5)})
	l.add(gqlerror, "Wrap WrapIfUnwrapped", Func{Result: NewAPIError, From: args(1)})
	l.add(gqlerror, "WrapPath WrapPos", Func{Result: NewAPIError, From: args(2)})
	return l
}
