package library

import (
	"cmp"
	"go/types"
	"strings"
)

// observers are the libraries for logs, metrics, traces and error reports whose levels need no table.
const observers = `github.com/go-logr github.com/go-kit/log github.com/go-kit/kit/log github.com/go-kit/kit/metrics
	github.com/golang/glog k8s.io/klog github.com/hashicorp/go-hclog github.com/apex/log github.com/charmbracelet/log
	github.com/inconshreveable/log15 github.com/op/go-logging github.com/phuslu/log github.com/pingcap/log
	github.com/labstack/gommon/log golang.org/x/exp/slog
	github.com/prometheus/client_golang/prometheus github.com/VictoriaMetrics/metrics github.com/rcrowley/go-metrics
	github.com/armon/go-metrics github.com/hashicorp/go-metrics github.com/uber-go/tally github.com/cactus/go-statsd-client
	github.com/DataDog/datadog-go github.com/DataDog/dd-trace-go gopkg.in/DataDog/dd-trace-go.v1
	go.opentelemetry.io go.opencensus.io github.com/opentracing github.com/openzipkin go.elastic.co/apm
	github.com/newrelic/go-agent github.com/getsentry github.com/bugsnag github.com/rollbar`

func logging() *Library {
	const (
		slog    = "log/slog"
		zap     = "go.uber.org/zap"
		zerolog = "github.com/rs/zerolog"
		logrus  = "github.com/sirupsen/logrus"
	)
	l := &Library{Name: "logging", Neutral: true, Paths: append(strings.Fields(observers), zap, zerolog, logrus)}
	for name, level := range map[string]Level{"Debug": Debug, "Info": Info, "Warn": Warn, "Error": Error} {
		with := func(forms string) string { return strings.ReplaceAll(forms, "*", name) }
		logs := Func{Log: level}
		l.add(slog, with("* *Context Logger.* Logger.*Context"), logs)
		l.add(zap, with("Logger.* SugaredLogger.* SugaredLogger.*f SugaredLogger.*w SugaredLogger.*ln"), logs)
		l.add(zerolog, with("Logger.*"), logs)
		l.add(zerolog+"/log", name, logs)
		for _, owner := range []string{logrus, logrus + ".Logger", logrus + ".Entry", logrus + ".FieldLogger"} {
			l.add(owner, with("* *f *ln"), logs)
		}
	}
	l.add(slog, "Log LogAttrs Logger.Log Logger.LogAttrs", Func{LogAt: 2})
	l.add(zerolog, "Logger.Err", Func{Log: Error})
	l.add(zerolog+"/log", "Err", Func{Log: Error})
	l.add(zap, "Logger.Fatal Logger.Panic SugaredLogger.Fatal SugaredLogger.Fatalf SugaredLogger.Fatalw", Func{NoReturn: true})
	for _, owner := range []string{logrus, logrus + ".Logger", logrus + ".Entry"} {
		l.add(owner, "Warning Warningf Warningln", Func{Log: Warn})
		l.add(owner, "Fatal Fatalf Fatalln Panic Panicf Panicln", Func{NoReturn: true})
	}
	return l
}

// SlogLevel returns the level that a slog.Level value belongs to.
func SlogLevel(n int) Level { return Level(min(max(n+4, 0)/4, 3)) + Debug }

// Effect says what a library's function can change, apart from the response.
type Effect int

// The effects of a function.
const (
	Unlisted Effect = iota // no table knows its package
	Harmless               // it computes, logs, measures or cleans up
	Removes                // it deletes a file, which is clean-up unless the client chose the file
	Changes                // it replaces what its receiver holds in memory
	Reaches                // it belongs to a package that reaches outside the process
)

// standardEffects holds the exceptions in the standard packages that reach outside the process.
var standardEffects = map[string]Effect{
	"database/sql.Tx.Rollback": Harmless,
	"net.ParseCIDR":            Harmless,
	"net.SplitHostPort":        Harmless,
	"net/http.ParseTime":       Harmless,
	"os.Hostname":              Harmless,
	"os.File.Sync":             Harmless, // as a logger does; other code opens the file first, and that is the work
	"os.File.Write":            Harmless,
	"os.File.WriteString":      Harmless,
	"os.Remove":                Removes,
	"os.RemoveAll":             Removes,
}

// containers are the methods of sync that keep data, and neither count nor lock.
var containers = set(`sync.Map.Store sync.Map.Swap sync.Map.Delete sync.Map.LoadAndDelete sync.Map.Clear
	sync/atomic.Bool.Store sync/atomic.Value.Store sync/atomic.Pointer.Store`)

// EffectOf returns what calling fn can change. fn is nil for a function value.
func EffectOf(fn *types.Func) Effect {
	if fn == nil || fn.Pkg() == nil {
		return Unlisted
	}
	switch path := fn.Pkg().Path(); {
	case ReadsOutside(path):
		return cmp.Or(standardEffects[Key(fn)], Reaches)
	case strings.HasPrefix(path, "sync") && containers[Key(fn)]:
		return Changes
	case IsStandard(path), Owner(path) != nil:
		return Harmless
	}
	return Unlisted
}
