package billing

import "example.com/cases/unmappedcode/registry/domain"

const Declined domain.ErrorCode = "BILLING_DECLINED"

func Charge() error { return &domain.Error{Code: Declined} }
