package problem

import (
	"iter"
	"strconv"
	"strings"
)

// maxRanges bounds the work that one Accept or Accept-Language header can cause.
const maxRanges = 32

// weighted yields each item of a comma-separated header with its quality, from 0
// to 1. An item whose quality is malformed is skipped.
func weighted(lines []string) iter.Seq2[string, float64] {
	return func(yield func(string, float64) bool) {
		seen := 0
		for _, line := range lines {
			for item := range strings.SplitSeq(line, ",") {
				if seen++; seen > maxRanges {
					return
				}
				name, params, _ := strings.Cut(item, ";")
				if q, ok := quality(params); ok && !yield(strings.TrimSpace(name), q) {
					return
				}
			}
		}
	}
}

func quality(params string) (q float64, ok bool) {
	for param := range strings.SplitSeq(params, ";") {
		if name, value, _ := strings.Cut(strings.TrimSpace(param), "="); name == "q" || name == "Q" {
			q, err := strconv.ParseFloat(value, 64)
			return q, err == nil && q >= 0 && q <= 1
		}
	}
	return 1, true
}

// A preference is the quality that the most specific matching range gives a format.
type preference struct {
	q           float64
	specificity int
}

const (
	anyType = iota + 1
	anyApplication
	plainFormat
	problemFormat
)

func (p *preference) offer(q float64, specificity int) {
	if specificity > p.specificity || specificity == p.specificity && q > p.q {
		*p = preference{q, specificity}
	}
}

// prefersXML reports whether Accept asks for XML by name, and ranks it above JSON.
func prefersXML(accept []string) bool {
	if len(accept) == 0 || len(accept) == 1 && (accept[0] == "*/*" || accept[0] == "application/json") {
		return false // nearly every request
	}
	var json, xml preference
	page := 0.0
	for mediaRange, q := range weighted(accept) {
		switch strings.ToLower(mediaRange) {
		case "*/*":
			json.offer(q, anyType)
		case "application/*":
			json.offer(q, anyApplication)
		case "application/json":
			json.offer(q, plainFormat)
		case MediaTypeJSON:
			json.offer(q, problemFormat)
		case "application/xml", "text/xml":
			xml.offer(q, plainFormat)
		case MediaTypeXML:
			xml.offer(q, problemFormat)
		case "text/html", "application/xhtml+xml":
			page = max(page, q)
		}
	}
	// Browsers list application/xml above */* without wanting it, but never above a page.
	if xml.q == 0 || page >= xml.q && xml.specificity != problemFormat {
		return false
	}
	return xml.q > json.q || xml.q == json.q && json.specificity < plainFormat
}
