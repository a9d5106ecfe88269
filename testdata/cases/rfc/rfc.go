// Package rfc is a service's own, conforming problem document.
package rfc

const MediaType = "application/problem+json"

type Problem struct {
	Type      string `json:"type"`
	Title     string `json:"title"`
	Status    int    `json:"status"`
	Detail    string `json:"detail,omitempty"`
	Instance  string `json:"instance,omitempty"`
	Code      string `json:"code,omitempty"`
	Timestamp string `json:"timestamp,omitempty"`
	TraceID   string `json:"traceId,omitempty"`
}
