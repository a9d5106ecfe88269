// Package together builds the server for another package's handlers.
package together

import (
	"example.com/stacks/rawerror/apart/crates"
	"google.golang.org/grpc"
)

func New() *grpc.Server {
	s := grpc.NewServer() // want "crates.Show.*rawerror"
	crates.Register(s)
	return s
}
