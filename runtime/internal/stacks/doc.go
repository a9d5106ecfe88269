// Package stacks runs the conformance suite with other people's routers, middleware and
// generated code. It is a module of its own so that no service inherits their versions.
package stacks

//go:generate go run github.com/oapi-codegen/oapi-codegen/v2/cmd/oapi-codegen@v2.9.0 -package httpapi -generate types,std-http,strict-server -o httpapi/api.gen.go orders.yaml
//go:generate go run github.com/oapi-codegen/oapi-codegen/v2/cmd/oapi-codegen@v2.9.0 -package ginapi -generate types,gin,strict-server -o ginapi/api.gen.go orders.yaml
