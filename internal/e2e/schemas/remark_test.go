package schemas

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/problemlint/problemlint/internal/testtree"
)

func TestSARIFWithARemarkIsValid(t *testing.T) {
	dir := testtree.New(t, testtree.Files{
		"twirp/go.mod":   "module github.com/twitchtv/twirp\n\ngo 1.26\n",
		"twirp/twirp.go": "package twirp\n",
		"go.mod":         "module example.com/m\n\ngo 1.26\n\nrequire github.com/twitchtv/twirp v1.0.0\n\nreplace github.com/twitchtv/twirp => ./twirp\n",
		"m.go":           "package m\n\nimport _ \"github.com/twitchtv/twirp\"\n",
	})
	out := string(run(t, dir, nil, 0, "problemlint", "-format=sarif", "."))
	assert.Contains(t, out, "is not a known stack")
	assert.Empty(t, violations(t, sarifSchema(t), out))
}
