package problem

import (
	"log/slog"
	"net/http"
	"slices"

	"github.com/problemlint/problemlint/runtime/internal/fault"
	"github.com/problemlint/problemlint/runtime/internal/response"
)

// level returns the level of the incident's record.
func (h *Handler) level(in *incident) slog.Level {
	level := in.ownLevel()
	if level < slog.LevelError && !in.sole {
		level = max(level, h.levelOfOthers(in))
	}
	if !in.response.Whole || in.panicked || in.trouble != nil {
		return level
	}
	// The handler has dealt with the error, and its status says how grave that was.
	if in.response.Status >= http.StatusInternalServerError {
		return slog.LevelError
	}
	return min(level, slog.LevelWarn)
}

func (in *incident) ownLevel() slog.Level {
	status := in.problem.Status
	switch {
	case status >= http.StatusInternalServerError, in.trouble != nil, in.isCutShort() && status != statusClientClosed:
		return slog.LevelError
	case in.unmapped, in.unexplained, in.heldStack:
		return slog.LevelWarn
	case status == http.StatusNotFound, status == statusClientClosed:
		return slog.LevelDebug
	}
	return slog.LevelWarn
}

// levelOfOthers returns the highest level that one of several errors would get on its
// own. Only one of them decides the answer, and a failure must not hide behind a 404.
func (h *Handler) levelOfOthers(in *incident) (highest slog.Level) {
	defer func() {
		if recover() != nil { // a nil pointer's Unwrap may panic
			highest = slog.LevelError
		}
	}()
	levels := h.levelsAlone(in, fault.Branches(in.public, nil))
	if len(levels) > 0 && slices.Min(levels) == slog.LevelError {
		levels = nil // no branch has given the answer, so it is the answer to them all
	}
	if in.reply != nil {
		levels = append(levels, h.levelsAlone(in, in.reply.Beside)...)
	}
	highest = slog.LevelDebug
	for _, level := range levels {
		highest = max(highest, level)
	}
	return highest
}

func (h *Handler) levelsAlone(in *incident, errs []error) (levels []slog.Level) {
	for _, err := range errs {
		alone := incident{request: in.request, response: response.State{Request: in.response.Request}, locale: in.locale}
		alone.take(err)
		alone.note(h.describe(&alone))
		levels = append(levels, alone.ownLevel())
	}
	return levels
}
