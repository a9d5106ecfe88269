package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/cache"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/check"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	"github.com/problemlint/problemlint/internal/settings"
)

// progressAfter is how long a run may take before it shows progress.
const progressAfter = time.Second

// A listFlag collects comma-separated values over any number of uses.
type listFlag []string

func (l *listFlag) String() string { return strings.Join(*l, ",") }

func (l *listFlag) Set(value string) error {
	*l = append(*l, strings.Fields(strings.ReplaceAll(value, ",", " "))...)
	return nil
}

// ruleFlags choose what is reported. They have the shape of the configuration file, which they are laid over.
type ruleFlags struct {
	Profile  string   `yaml:"profile,omitempty"`
	Enable   listFlag `yaml:"enable"`
	Disable  listFlag `yaml:"disable"`
	Severity string   `yaml:"severity,omitempty"`
}

func (f *ruleFlags) register(fs *flag.FlagSet) {
	fs.StringVar(&f.Profile, "profile", "", "the `profile`: default or strict")
	fs.Var(&f.Enable, "enable", "`rules` to turn on, parted by commas, or all")
	fs.Var(&f.Disable, "disable", "`rules` to turn off, parted by commas, or all")
	fs.StringVar(&f.Severity, "severity", "", "report only this `level` and above: high, medium or low")
}

func (f *ruleFlags) layers() ([]settings.Layer, error) {
	layer, err := settings.NewLayer("command line", "", f)
	return []settings.Layer{layer}, err
}

// settingsFlags are those of every command that reads the configuration.
type settingsFlags struct {
	ruleFlags
	config string
}

func (f *settingsFlags) register(fs *flag.FlagSet) {
	f.ruleFlags.register(fs)
	fs.StringVar(&f.config, "config", "", "the configuration `file`, in place of the nearest .problemlint.yaml")
}

func (f *settingsFlags) source(dir string) (*settings.Source, error) {
	file := f.config
	if file != "" && !filepath.IsAbs(file) {
		file = filepath.Join(dir, file)
	}
	layers, err := f.layers()
	return &settings.Source{File: file, WorkDir: dir, Layers: layers, LeaveBaseline: true}, err
}

// loadFlags are those of every command that analyses packages.
type loadFlags struct {
	settingsFlags
	tags  listFlag
	cache bool
}

func (f *loadFlags) register(fs *flag.FlagSet) {
	f.settingsFlags.register(fs)
	fs.Var(&f.tags, "tags", "build `tags`, parted by commas")
	fs.BoolVar(&f.cache, "cache", true, "keep results between runs")
}

// checker returns the checker of the packages that the patterns name.
func (a *app) checker(f *loadFlags, patterns []string) (*check.Checker, error) {
	source, err := f.source(a.dir)
	if err != nil {
		return nil, err
	}
	opts := runner.Options{Dir: a.dir, Patterns: patterns, Tags: f.tags}
	if f.cache {
		opts.CacheDir = cache.DefaultDir()
	}
	if a.showProgress {
		opts.Progress = progress(a.stderr, "Checked %d of %d packages")
	}
	return &check.Checker{Options: opts, Source: source, Rules: a.rules}, nil
}

// progress keeps a count on one line once the work has taken a while, and wipes it at the end.
func progress(w io.Writer, format string) func(done, total int) {
	const wipe, interval = "\r\x1b[K", 100 * time.Millisecond
	shown, from := false, time.Now().Add(progressAfter)
	return func(done, total int) {
		switch now := time.Now(); {
		case done == total && shown:
			_, _ = io.WriteString(w, wipe)
			shown = false
		case done < total && !now.Before(from):
			_, _ = fmt.Fprintf(w, wipe+format+"\r", done, total)
			shown, from = true, now.Add(interval)
		}
	}
}

// parse reads flags wherever they stand among the arguments, and returns the other arguments.
// For -h it prints the usage and returns [flag.ErrHelp].
func (a *app) parse(fs *flag.FlagSet, args []string) ([]string, error) {
	fs.SetOutput(io.Discard)
	var others []string
	for {
		if err := fs.Parse(args); errors.Is(err, flag.ErrHelp) {
			if _, err := a.print(usage(fs)); err != nil {
				return nil, err
			}
			return nil, flag.ErrHelp
		} else if err != nil {
			return nil, fmt.Errorf("%w; see \"%s -h\"", err, strings.TrimSpace("problemlint "+fs.Name()))
		}
		if fs.NArg() == 0 {
			return others, nil
		}
		others, args = append(others, fs.Arg(0)), fs.Args()[1:]
	}
}

// newFlagSet returns the flag set of the named command, or of the check itself if name is empty.
func newFlagSet(name string) *flag.FlagSet { return flag.NewFlagSet(name, flag.ContinueOnError) }

func usage(fs *flag.FlagSet) string {
	var out strings.Builder
	line := func(arguments, summary string) {
		fmt.Fprintf(&out, "  problemlint %-32s %s\n", arguments, summary)
	}
	if fs.Name() == "" {
		out.WriteString("problemlint checks that an HTTP service answers errors with RFC 9457 problem details.\n\n")
		line("[flags] [packages]", "check packages; by default, every module at or below this folder")
	}
	for _, c := range commands() {
		if fs.Name() == "" || fs.Name() == c.name {
			line(c.name+" "+c.arguments, c.summary)
		}
	}
	out.WriteByte('\n')
	fs.VisitAll(func(f *flag.Flag) {
		spelling := "-" + f.Name
		value, effect := flag.UnquoteUsage(f)
		if value != "" {
			spelling += "=" + strings.ToUpper(value)
		}
		if f.DefValue != "" && f.DefValue != "false" {
			effect += " (default " + f.DefValue + ")"
		}
		fmt.Fprintf(&out, "  %-18s %s\n", spelling, effect)
	})
	if fs.Name() == "" {
		out.WriteString("\nExit status: 0 clean, 1 findings, 2 something could not be checked.\n")
	}
	return out.String()
}
