package shape

import "go/types"

// IsCodeAlias reports whether an alias of a string or integer is named as a code type would be.
func (ts *Types) IsCodeAlias(alias *types.Alias) bool {
	return isEnumerable(alias) && (ts.config.CodeTypes.Has(alias.Obj()) || errorCodeName.MatchString(alias.Obj().Name()))
}
