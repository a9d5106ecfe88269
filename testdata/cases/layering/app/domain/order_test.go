package domain

import "net/http"

var _ = http.StatusOK
