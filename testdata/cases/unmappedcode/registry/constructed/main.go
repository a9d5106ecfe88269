package main

import "example.com/cases/unmappedcode/registry/rest"

func orders() rest.ErrorMapper { return &rest.Orders{} }

func registry() *rest.Registry {
	return rest.NewRegistry(orders()) // want "Members.*unmappedcode"
}

func main() { registry() }
