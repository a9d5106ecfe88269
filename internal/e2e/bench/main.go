// Bench measures problemlint beside go vet and staticcheck, and on generated services of growing size.
// Run it from the root of the repository:
//
//	go run ./internal/e2e/bench compare [flags] MODULE_FOLDER
//	go run ./internal/e2e/bench scale [flags]
//	go run ./internal/e2e/bench generate [flags] NEW_FOLDER
//
// It works on copies, with caches of its own, and prints Markdown tables.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
)

const usage = "usage: bench compare [flags] MODULE_FOLDER | scale [flags] | generate [flags] NEW_FOLDER"

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	if len(args) == 0 {
		return errors.New(usage)
	}
	flags := flag.NewFlagSet("bench "+args[0], flag.ContinueOnError)
	parse := func(operands int) error {
		if err := flags.Parse(args[1:]); err != nil || flags.NArg() == operands {
			return err
		}
		return errors.New(usage)
	}
	if args[0] == "generate" {
		var size size
		flags.IntVar(&size.packages, "packages", 100, "how many packages, rounded down to a multiple of 4")
		flags.IntVar(&size.entities, "entities", 6, "how many entities, of some 170 lines, in every 4 packages")
		if err := parse(1); err != nil {
			return err
		}
		_, err := generate(flags.Arg(0), size)
		return err
	}

	b := new(bench)
	flags.StringVar(&b.binary, "problemlint", "", "the `binary` to measure (default: built from this repository)")
	flags.IntVar(&b.runs, "runs", 3, "how many runs a median is taken of; a cold run of another tool is made once")
	var measure func() (string, error)
	var err error
	switch args[0] {
	case "compare":
		staticcheck := flags.String("staticcheck", "staticcheck", "the `binary` of staticcheck, or empty to leave it out")
		measure = func() (string, error) { return b.compare(ctx, flags.Arg(0), *staticcheck) }
		err = parse(1)
	case "scale":
		list := flags.String("sizes", "100x6,1000x6,1000x24,4000x6", "the services, each as PACKAGESxENTITIES")
		measure = func() (string, error) { return b.scale(ctx, *list) }
		err = parse(0)
	default:
		err = errors.New(usage)
	}
	if err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "problemlint-bench-"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(b.scratch) }()
	if err := b.findBinary(ctx); err != nil {
		return err
	}
	table, err := measure()
	if err == nil {
		_, err = io.WriteString(out, table)
	}
	return err
}

// bench is what the measurements share.
type bench struct {
	binary  string
	scratch string
	runs    int
	folders int // made so far in scratch
}

func (b *bench) findBinary(ctx context.Context) (err error) {
	if b.binary != "" {
		b.binary, err = findProgram(b.binary)
		return err
	}
	b.binary, err = buildProblemlint(ctx, b.newFolder())
	return err
}

// newFolder names a folder that does not exist yet.
func (b *bench) newFolder() string {
	b.folders++
	return filepath.Join(b.scratch, strconv.Itoa(b.folders))
}

func row(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

func header(cells ...string) string {
	return row(cells...) + strings.Repeat("|---", len(cells)) + "|\n"
}
