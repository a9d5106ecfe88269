package problem

import (
	"crypto/rand"
	"encoding/hex"
	"strings"
)

func (h *Handler) traceIDs(in *incident) (traceID, spanID string) {
	if h.options.Trace != nil {
		if traceID, spanID = h.askTraceHook(in); traceID != "" {
			return traceID, spanID
		}
	}
	if values := in.request.Header["Traceparent"]; len(values) == 1 {
		if traceID, spanID, ok := parseTraceparent(values[0]); ok {
			return traceID, spanID
		}
	}
	var random [16 + 8]byte
	_, _ = rand.Read(random[:]) // documented never to fail
	ids := hex.EncodeToString(random[:])
	return ids[:32], ids[32:]
}

func (h *Handler) askTraceHook(in *incident) (traceID, spanID string) {
	defer in.survive("Options.Trace")
	return h.options.Trace(in.request.Context())
}

// parseTraceparent reads a W3C Trace Context header: version-trace-parent-flags.
func parseTraceparent(value string) (traceID, spanID string, ok bool) {
	const size = 2 + 1 + 32 + 1 + 16 + 1 + 2
	if len(value) < size || value[2] != '-' || value[35] != '-' || value[52] != '-' {
		return "", "", false
	}
	version, traceID, spanID, flags := value[:2], value[3:35], value[36:52], value[53:size]
	// Later versions may add fields.
	endsWell := len(value) == size || version != "00" && value[size] == '-'
	if !endsWell || version == "ff" || !isLowerHex(version) || !isLowerHex(flags) || !isID(traceID) || !isID(spanID) {
		return "", "", false
	}
	return traceID, spanID, true
}

func isID(s string) bool { return isLowerHex(s) && strings.Trim(s, "0") != "" }

func isLowerHex(s string) bool { return strings.Trim(s, "0123456789abcdef") == "" }
