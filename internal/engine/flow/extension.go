package flow

import (
	"github.com/problemlint/problemlint/internal/engine/library"
	"github.com/problemlint/problemlint/internal/engine/value"
)

// typeOfExtension returns the media type that a file extension stands for.
func typeOfExtension(extension *value.Value) *value.Value {
	if text, ok := extension.Const(); ok {
		return value.Constant(library.TypeOfExtension(text))
	}
	return value.Any
}
