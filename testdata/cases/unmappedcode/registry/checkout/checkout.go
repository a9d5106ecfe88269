package checkout

import "example.com/cases/unmappedcode/registry/billing"

func Run() error { return billing.Charge() }
