// The set of mappers cannot be read from the code, so every mapper in the program counts.
package main

import "example.com/cases/unmappedcode/registry/rest"

var container = map[string]any{}

func main() { rest.NewRegistry(container["mappers"].([]rest.ErrorMapper)...) }
