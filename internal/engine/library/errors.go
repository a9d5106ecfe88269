package library

// errorLibraries covers libraries that make errors and problems.
func errorLibraries() *Library {
	const (
		pkgErrors = "github.com/pkg/errors"
		validator = "github.com/go-playground/validator/v10"
		problem   = "schneider.vip/problem"
	)
	l := &Library{
		Name:    "errors",
		Neutral: true,
		Paths:   []string{pkgErrors, "github.com/go-playground/validator", problem},
		Types: map[string]Type{
			validator + ".ValidationErrors": {Role: InputError},
			validator + ".FieldError":       {Role: InputError},
			problem + ".Problem":            {Role: Problem},
		},
	}
	l.add(pkgErrors, "New", Func{Result: NewError, From: args(1), Traced: true})
	l.add(pkgErrors, "Errorf", Func{Result: NewError, From: args(1, 2), Traced: true})
	l.add(pkgErrors, "WithStack", Func{Result: Wrap, From: args(1), Traced: true})
	l.add(pkgErrors, "Wrap", Func{Result: Wrap, From: args(1, 2), Traced: true})
	l.add(pkgErrors, "Wrapf", Func{Result: Wrap, From: args(1, 2, 3), Traced: true})
	l.add(pkgErrors, "Cause Unwrap", Func{Result: Wrap, From: args(1), Unwraps: true})
	l.add(pkgErrors, "Is", Func{Result: Is})
	l.add(pkgErrors, "As", Func{Result: As, Into: 2})

	// A validator's error describes the value's fields, wherever the value came from.
	l.add(validator+".Validate", "Struct StructPartial StructExcept Var", Func{Result: Decode, From: args(1)})
	l.add(validator+".Validate", "StructCtx VarCtx", Func{Result: Decode, From: args(2)})

	l.add("github.com/google/uuid", "Parse ParseBytes FromBytes Validate", Func{Result: Decode, From: args(1)})

	l.add(problem, "Title Titlef Detail Detailf Instance Instancef Wrap", Func{Result: Text, From: args(1, Last)})
	l.add(problem, "Status", Func{StatusAt: 1})
	l.add(problem, "Custom", Func{Result: Text, From: args(2)})
	l.add(problem, "New", Func{Result: NewAPIError, From: args(1)})
	l.add(problem, "Problem.Append", Func{Result: NewAPIError, From: args(Recv, 1)})
	l.add(problem, "Problem.WriteTo", writes(constant(SetType, ProblemJSON), do(IsError), do(Unknown), expose(Recv), do(End)))
	return l
}
