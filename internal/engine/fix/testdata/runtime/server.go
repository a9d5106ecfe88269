package runtime

import "github.com/problemlint/problemlint/runtime/problem"

type Server struct{ problems *problem.Handler }
