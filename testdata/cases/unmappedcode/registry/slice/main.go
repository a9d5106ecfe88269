package main

import "example.com/cases/unmappedcode/registry/rest"

func main() {
	mappers := []rest.ErrorMapper{rest.Orders{}}
	mappers = append(mappers, rest.Members{})
	rest.NewRegistry(mappers...)
}
