package library

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// ErrorKey is the key under which an error is logged.
const ErrorKey = "error"

// A LogStyle spells the call, on a logger or its package, that logs a value at the error level.
type LogStyle func(message, key, value string) string

// LogStyleOf returns the style of a package's path or a type's qualified name, or nil.
func LogStyleOf(name string) LogStyle { return logStyles[name] }

func printf(method string) LogStyle {
	return func(message, _, value string) string {
		return fmt.Sprintf("%s(%q, %s)", method, strings.ReplaceAll(message, "%", "%%")+": %v", value)
	}
}

func keyed(method string) LogStyle {
	return func(message, key, value string) string {
		return fmt.Sprintf("%s(%q, %q, %s)", method, message, key, value)
	}
}

func chained(message, key, value string) string {
	field := fmt.Sprintf("Interface(%q, %s)", key, value)
	if key == ErrorKey {
		field = "Err(" + value + ")"
	}
	return "Error()." + field + ".Msg(" + strconv.Quote(message) + ")"
}

var logStyles = map[string]LogStyle{
	"log":                                    printf("Printf"),
	"log.Logger":                             printf("Printf"),
	"log/slog":                               keyed("Error"),
	"log/slog.Logger":                        keyed("Error"),
	"github.com/sirupsen/logrus":             printf("Errorf"),
	"github.com/sirupsen/logrus.Logger":      printf("Errorf"),
	"github.com/sirupsen/logrus.Entry":       printf("Errorf"),
	"github.com/sirupsen/logrus.FieldLogger": printf("Errorf"),
	"github.com/labstack/gommon/log":         printf("Errorf"),
	"github.com/rs/zerolog/log":              chained,
	"github.com/rs/zerolog.Logger":           chained,
	"go.uber.org/zap.SugaredLogger":          keyed("Errorw"),
	"go.uber.org/zap.Logger":                 keyed("Sugar().Errorw"),
}

// globalLoggers has, for the module of each logging library, the package that logs without a logger at hand, if any.
var globalLoggers = map[string][]string{
	"github.com/sirupsen/logrus": {"github.com/sirupsen/logrus"},
	"github.com/rs/zerolog":      {"github.com/rs/zerolog/log"},
	"go.uber.org/zap":            nil, // its global logger discards until it is replaced
}

// GlobalLogger returns the package to log with, if just one of the modules is a logging library and has one.
func GlobalLogger(modules []string) []string {
	libraries := slices.DeleteFunc(slices.Clone(modules), func(module string) bool { _, ok := globalLoggers[module]; return !ok })
	if len(libraries) != 1 {
		return nil
	}
	return slices.Clone(globalLoggers[libraries[0]])
}
