package problem

import (
	"net/http"
	"slices"
	"strconv"
	"strings"
)

// Responses share these values, as they share those of a definition and of the translator.
// None has room to spare, so Header.Add copies it.
var (
	jsonType = []string{MediaTypeJSON}
	xmlType  = []string{MediaTypeXML}
	noSniff  = []string{"nosniff"}
)

func (h *Handler) setHeaders(header http.Header, in *incident, contentType []string) {
	p := &in.problem
	var vary []string
	if len(header) > 0 || len(p.Header) > 0 || in.response.Encoding != nil { // even an empty map takes time to range over
		dropStale(header, p.Status)
		if outer := in.response.Encoding; outer != nil {
			header["Content-Encoding"] = outer
		}
		for name, values := range p.Header {
			header[http.CanonicalHeaderKey(name)] = slices.Clone(values)
		}
		vary = header["Vary"]
	}
	if p.RetryAfter > 0 {
		header.Set("Retry-After", strconv.FormatInt(wholeSeconds(p.RetryAfter), 10))
	}
	if p.Status == http.StatusUnauthorized && header.Get("Www-Authenticate") == "" {
		header.Set("Www-Authenticate", h.options.Challenge)
	}

	header["Content-Type"] = contentType
	header["X-Content-Type-Options"] = noSniff
	if d := in.defined; d != nil && d.wireCode == p.Code {
		header["X-Error-Code"] = d.codeHeader
	} else {
		header["X-Error-Code"] = []string{string(p.Code)}
	}
	if own := h.translator.vary; vary == nil {
		header["Vary"] = own
	} else if !slices.Contains(vary, own[0]) {
		header["Vary"] = append(slices.Clip(vary), own[0])
	}
	if h.translator.configured {
		header["Content-Language"] = []string{in.locale.name}
	}
}

// dropStale removes the headers that describe the response the handler meant to send.
func dropStale(header http.Header, status int) {
	for name, values := range header {
		switch http.CanonicalHeaderKey(name) {
		case "Cache-Control", "Cdn-Cache-Control", "Surrogate-Control":
			if kept := cacheRestrictions(values); kept != "" {
				header[name] = []string{kept}
			} else {
				delete(header, name)
			}
		case "Content-Range":
			givesOnlyTheLength := len(values) == 1 && strings.Contains(values[0], " */")
			if status != http.StatusRequestedRangeNotSatisfiable || !givesOnlyTheLength {
				delete(header, name)
			}
		case "Content-Length", "Content-Encoding", "Content-Language", "Content-Disposition",
			"Content-Location", "Content-Digest", "Repr-Digest", "Accept-Ranges", "Location", "Trailer",
			"Etag", "Last-Modified", "Expires", "Age":
			delete(header, name)
		}
	}
}

// cacheRestrictions returns the directives that keep a cache from reusing a response.
// Without them a problem would be more cacheable than the success was, since a cache
// may keep a 404 that says nothing (RFC 9110 section 15.1).
func cacheRestrictions(lines []string) string {
	var kept []string
	restricts := false
	for directive := range strings.SplitSeq(strings.ToLower(strings.Join(lines, ",")), ",") {
		// With a list of fields, private and no-cache cover less than without.
		switch name, value, _ := strings.Cut(strings.TrimSpace(directive), "="); name {
		case "no-store", "no-cache", "private":
			kept, restricts = append(kept, name), true
		case "max-age", "s-maxage":
			if value == "0" {
				kept, restricts = append(kept, name+"=0"), true
			}
		case "must-revalidate", "proxy-revalidate", "no-transform":
			kept = append(kept, name)
		}
	}
	if !restricts {
		return ""
	}
	return strings.Join(kept, ", ")
}
