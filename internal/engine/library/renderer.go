package library

import (
	"go/types"
	"slices"
)

// RendersAs returns the media type in which a library encodes a value once this method of it has run, or "".
// chi's render calls Render to let the value set its status.
func RendersAs(method *types.Func) string {
	isRender := func(pkg *types.Package) bool { return pkg.Path() == "github.com/go-chi/render" }
	if method == nil || method.Name() != RenderMethod || !slices.ContainsFunc(method.Pkg().Imports(), isRender) {
		return ""
	}
	return jsonType
}

// RenderMethod is the name of the methods that [RendersAs] knows.
const RenderMethod = "Render"
