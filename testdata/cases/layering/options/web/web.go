package web

import "net/http"

const Conflict = http.StatusConflict
