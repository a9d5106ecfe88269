// Package domain shows that the configured list extends the default.
package domain

import "net/http" // want "layering"

const Conflict = http.StatusConflict
