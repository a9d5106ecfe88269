package library

import "strings"

func logging() *Library {
	const (
		slog    = "log/slog"
		zap     = "go.uber.org/zap"
		zerolog = "github.com/rs/zerolog"
		logrus  = "github.com/sirupsen/logrus"
	)
	l := &Library{Name: "logging", Neutral: true, Paths: []string{zap, zerolog, logrus}}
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
