// Package helperthencaller must be reported: the helper has already sent a status when it returns an error,
// and the caller answers again, so its status and Content-Type are lost.
package helperthencaller

import (
	"encoding/json"
	"net/http"
	"strconv"
)

func number(out http.ResponseWriter, req *http.Request, key string) (int, error) {
	n, err := strconv.Atoi(req.PathValue(key))
	if err != nil {
		out.WriteHeader(http.StatusBadRequest)
		return 0, err
	}
	return n, nil
}

func reply(out http.ResponseWriter, wire int, v any) {
	out.Header().Set("Content-Type", "application/json")
	out.WriteHeader(wire)
	_ = json.NewEncoder(out).Encode(v)
}

func Locker(out http.ResponseWriter, req *http.Request) {
	n, err := number(out, req, "locker") // want "missingreturn"
	if err != nil {
		reply(out, http.StatusBadRequest, map[string]string{"error": "no such locker number"})
		return
	}
	reply(out, http.StatusOK, n)
}
