// Guarded installs the interceptor from above.
package main

import (
	"example.com/stacks/rawerror/apart/crates"
	"example.com/stacks/rawerror/apart/guards"
	"example.com/stacks/rawerror/apart/server"
	"google.golang.org/grpc"
)

func main() {
	crates.Register(server.New(grpc.UnaryInterceptor(guards.Conceal)))
}
