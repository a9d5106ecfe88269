// Package logtest records slog output for the runtime's tests.
package logtest

import (
	"context"
	"log/slog"
	"sync"
)

// A Record is one log call, with its attributes as text.
type Record struct {
	Level   slog.Level
	Message string
	Attrs   map[string]string
}

// A Log is a slog.Handler that keeps every record.
type Log struct {
	mu      sync.Mutex
	records []Record
}

// Take returns the records since the last call.
func (l *Log) Take() []Record {
	l.mu.Lock()
	defer l.mu.Unlock()
	records := l.records
	l.records = nil
	return records
}

// Handle keeps r.
func (l *Log) Handle(_ context.Context, r slog.Record) error {
	attrs := map[string]string{}
	for attr := range r.Attrs {
		attrs[attr.Key] = attr.Value.String()
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.records = append(l.records, Record{r.Level, r.Message, attrs})
	return nil
}

// Enabled accepts every level.
func (*Log) Enabled(context.Context, slog.Level) bool { return true }

// WithAttrs is not used by the runtime.
func (l *Log) WithAttrs([]slog.Attr) slog.Handler { return l }

// WithGroup is not used by the runtime.
func (l *Log) WithGroup(string) slog.Handler { return l }
