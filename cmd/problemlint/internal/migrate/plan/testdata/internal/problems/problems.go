package problems

import (
	"net/http"

	"github.com/problemlint/problemlint/runtime/problem"
)

var Handler *problem.Handler

func Write(w http.ResponseWriter, r *http.Request, err error) { Handler.Write(w, r, err) }
