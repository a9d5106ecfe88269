package drivers

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/problemlint/problemlint/internal/testtree"
)

const twoCodes = `package errs

type ErrorCode string

const (
	NotFound ErrorCode = "NOT_FOUND"
	Denied   ErrorCode = "DENIED"
)
`

func mapsOneCode(importPath string) string {
	return `package svc

import "` + importPath + `"

func Status(code errs.ErrorCode) int {
	switch code {
	case errs.NotFound:
		return 404
	}
	return 500
}
`
}

func TestEveryDriverKnowsTheProjectsOwnCodes(t *testing.T) {
	for layout, files := range map[string]testtree.Files{
		"joined by replace": {
			"errs/go.mod":  "module example.com/errs\n\ngo 1.26\n",
			"errs/errs.go": twoCodes,
			"svc/go.mod":   "module example.com/svc\n\ngo 1.26\n\nrequire example.com/errs v0.0.0\n\nreplace example.com/errs => ../errs\n",
			"svc/svc.go":   mapsOneCode("example.com/errs"),
		},
		"named like a standard folder": {
			"svc/go.mod":       "module archive\n\ngo 1.26\n",
			"svc/errs/errs.go": twoCodes,
			"svc/svc.go":       mapsOneCode("archive/errs"),
		},
	} {
		for name, d := range drivers {
			t.Run(layout+"/"+name, func(t *testing.T) {
				found := d.findings(t, project{repo: testtree.New(t, files), module: "svc"})
				require.Len(t, found, 1)
				assert.Contains(t, found[0].message, "errs.Denied")
			})
		}
	}
}
