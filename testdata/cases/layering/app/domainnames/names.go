// Package domainnames only begins with the word.
package domainnames

import (
	"net/http"

	"example.com/cases/layering/app/domain/billing"
)

var Statuses = map[billing.ErrorCode]int{billing.Declined: http.StatusPaymentRequired}
