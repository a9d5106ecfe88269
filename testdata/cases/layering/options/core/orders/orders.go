package orders

import "net/http" // want "layering"

const Conflict = http.StatusConflict
