// Problemlint checks that an HTTP service answers errors with RFC 9457 problem details.
//
// It runs alone, or as the -vettool of go vet. "problemlint help" lists its commands and flags,
// and docs/command.md describes them.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/analyzers"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/output"
)

// The exit codes.
const (
	exitClean    = 0
	exitFindings = 1
	exitFailed   = 2
)

// interruptGrace is how long an interrupted run may take to finish its writes.
const interruptGrace = 5 * time.Second

// A command runs with the arguments after its name. An error means exitFailed.
type command struct {
	name, arguments, summary string
	run                      func(*app, context.Context, []string) (exit int, err error)
}

func commands() []command {
	return []command{
		{"baseline", "[-prune] [packages]", "freeze today's findings, so that only new ones fail", (*app).baseline},
		{"catalog", "[flags] [packages]", "list the error codes and routes, or what changed in them", (*app).catalog},
		{"migrate", "[flags] [packages]", "move the error responses to the runtime, and say what is left", (*app).migrate},
		{"rules", "", "list the rules, and which are on here", (*app).listRules},
		{"explain", "RULE", "describe a rule", (*app).explain},
		{"version", "", "print the version", (*app).version},
		{"help", "", "print this text", (*app).help},
	}
}

// An app is one run of the command, with its surroundings.
type app struct {
	dir            string // absolute
	stdout, stderr io.Writer
	style          output.Style // of stdout
	showProgress   bool
	rules          []*analysis.Analyzer
}

func main() {
	a := &app{stdout: os.Stdout, stderr: os.Stderr, showProgress: isTerminal(os.Stderr), rules: analyzers.Rules()}
	a.style.Terminal = isTerminal(os.Stdout)
	a.style.Color = a.style.Terminal && os.Getenv("NO_COLOR") == ""
	var err error
	if a.dir, err = os.Getwd(); err != nil {
		a.notef("%v", err)
		os.Exit(exitFailed)
	}
	if calledByVet(os.Args[1:]) {
		os.Exit(a.exitCode(exitClean, a.serveVet(os.Args[1:])))
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		stop()                     // a second interrupt ends the process at once
		time.Sleep(interruptGrace) // an analyzer cannot be stopped halfway, and a supervisor signals only once
		os.Exit(a.exitCode(exitFailed, ctx.Err()))
	})
	os.Exit(a.run(ctx, os.Args[1:]))
}

func isTerminal(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb"
}

func (a *app) run(ctx context.Context, args []string) int {
	if c, ok := findCommand(args); ok {
		return a.exitCode(c.run(a, ctx, args[1:]))
	}
	return a.exitCode(a.check(ctx, args))
}

func findCommand(args []string) (command, bool) {
	for _, c := range commands() {
		if len(args) > 0 && c.name == args[0] {
			return c, true
		}
	}
	return command{}, false
}

func (a *app) exitCode(exit int, err error) int {
	switch {
	case err == nil:
		return exit
	case errors.Is(err, flag.ErrHelp):
		return exitClean
	case errors.Is(err, context.Canceled):
		a.notef("interrupted")
	default:
		a.notef("%v", err)
	}
	return exitFailed
}

// notef writes a remark to standard error, where it stays out of the way of a program that reads the findings.
func (a *app) notef(format string, args ...any) {
	text := output.Shorten(a.dir, strings.TrimSpace(fmt.Sprintf(format, args...)))
	for line := range strings.SplitSeq(text, "\n") {
		_, _ = fmt.Fprintln(a.stderr, "problemlint:", output.Printable(line)) // nowhere is left to report to
	}
}

func (a *app) print(text string) (int, error) {
	_, err := io.WriteString(a.stdout, text)
	return exitClean, err
}
