package catalog

import (
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// adopt decides which plain constants, variables and sentinels are codes. Only a use shows that,
// and it may stand in any package. So each package offers all that it declares, and marks their values in its outlines.
func adopt(packages []*inventory.Package) {
	uses := map[string][]inventory.Row{}
	for _, pkg := range packages {
		for _, use := range pkg.Evidence {
			uses[use.Name] = append(uses[use.Name], use.Row)
		}
	}
	isCode := map[inventory.Key]bool{}
	for _, pkg := range packages {
		pkg.Codes = slices.DeleteFunc(pkg.Codes, func(code inventory.Code) bool {
			if code.Type != inventory.Untyped && code.Type != inventory.SentinelType {
				return false
			}
			rows := uses[pkg.Path+"."+code.Name]
			if code.Name != "" && rows == nil {
				return true
			}
			for _, row := range rows {
				row.Key = code.Key
				pkg.Rows = append(pkg.Rows, row)
			}
			isCode[code.Key] = true
			return false
		})
	}
	for _, pkg := range packages {
		for _, fn := range pkg.Funcs {
			for i, node := range fn.Nodes {
				switch {
				case node.Type != inventory.Untyped:
				case isCode[inventory.Key{Type: node.Type, Value: node.Name}]:
					fn.Nodes[i].Op, fn.Nodes[i].Class = inventory.CodeValue, inventory.IsCode
				default:
					fn.Nodes[i].Type = ""
				}
			}
		}
	}
}
