package wiring

import (
	"go/ast"
	"go/types"
	"path"
	"slices"
	"strings"

	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/shape"
)

// Validator is the import path of the validator that gin binds with.
const Validator = "github.com/go-playground/validator/v10"

// Habits are the ways of a service that the runtime would change, and that the new package has to keep.
type Habits struct {
	RecordsErrors   bool // c.Error(err)
	SendsObjects    bool // echo.NewHTTPError(400, map[string]any{"field": "sku"})
	ReadsFieldNames bool // c.ShouldBind(&v), whose errors name the fields
	KnowsBindError  bool // var failed *fiber.BindError
	SetsFieldNames  bool // validate.RegisterTagNameFunc(f)
}

// KeepsFieldNames reports whether the service shows the validator's own names for fields.
func (h Habits) KeepsFieldNames() bool { return h.ReadsFieldNames && !h.SetsFieldNames }

func (h Habits) with(other Habits) Habits {
	return Habits{
		h.RecordsErrors || other.RecordsErrors, h.SendsObjects || other.SendsObjects,
		h.ReadsFieldNames || other.ReadsFieldNames, h.KnowsBindError || other.KnowsBindError, h.SetsFieldNames || other.SetsFieldNames,
	}
}

func (s *survey) findHabits() {
	for name := range nodes[*ast.SelectorExpr](s) {
		isBindError := func(f *Framework) bool {
			return shape.Qualified(s.Pass.TypesInfo.Uses[name.Sel]) == f.Path+path.Ext(f.BindError)
		}
		s.found.KnowsBindError = s.found.KnowsBindError || slices.ContainsFunc(returning, isBindError)
	}
	for call := range nodes[*ast.CallExpr](s) {
		key, known := s.key(call.Fun), library.FuncOf(s.function(call.Fun))
		makesError := known != nil && known.Result == library.NewAPIError && known.StatusAt != 0
		if makesError {
			s.found.OwnErrors = append(s.found.OwnErrors, s.position(call.Pos()))
		}
		s.found.Habits = s.found.with(Habits{
			RecordsErrors:   known != nil && known.Records != 0,
			SendsObjects:    makesError && len(call.Args) == 2 && s.mayBeObject(call.Args[1]),
			ReadsFieldNames: validates(key, known),
			SetsFieldNames:  key == Validator+".Validate.RegisterTagNameFunc",
		})
	}
}

// validates reports whether a function runs gin's validator. The tables have only those that may answer too.
func validates(key string, known *library.Func) bool {
	if known != nil && known.Result == library.Decode {
		return known.Library.Name == gin.Name
	}
	return strings.HasPrefix(key, gin.Path+".Context.ShouldBind") || strings.HasPrefix(key, gin.Path+"/binding.")
}

func (s *survey) mayBeObject(message ast.Expr) bool {
	t := s.Pass.TypesInfo.TypeOf(message)
	_, isBasic := t.Underlying().(*types.Basic)
	return !isBasic && !s.Types.Is(t, shape.Error)
}
