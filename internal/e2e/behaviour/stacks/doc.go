// Package stacks runs the RPC stacks, generated servers and sockets, and compares them with the linter's tables.
// The generated code is that of testdata/stacks.
package stacks
