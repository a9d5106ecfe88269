// Wired is the first to see both the server and its handlers.
package main

import (
	"example.com/stacks/rawerror/apart/crates"
	"example.com/stacks/rawerror/apart/server"
)

func main() { // want "crates.Show.*rawerror"
	crates.Register(server.New())
}
