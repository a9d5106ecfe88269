package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/problemlint/problemlint/internal/settings"
	"github.com/problemlint/problemlint/internal/suite"
)

const toolIDFlag = "-V=full"

// vetBallastBytes is allocated and never touched. go vet starts a process for each dependency,
// and with this head start nearly all of them end before their first garbage collection.
const vetBallastBytes = 128 << 20

// calledByVet recognises the three ways in which go vet calls a tool.
func calledByVet(args []string) bool {
	if slices.Equal(args, []string{toolIDFlag}) || slices.Equal(args, []string{"-flags"}) {
		return true
	}
	if len(args) == 0 || !strings.HasSuffix(args[len(args)-1], ".cfg") {
		return false
	}
	info, err := os.Stat(args[len(args)-1])
	return err == nil && info.Mode().IsRegular() && !slices.Contains(args, "-config") && !slices.Contains(args, "--config")
}

// serveVet answers go vet. Only the tool id makes it return.
func (a *app) serveVet(args []string) error {
	source := new(settings.Source)
	if args[0] == toolIDFlag {
		return a.printToolID(source)
	}
	// unitchecker parses the flags and runs in one call, so each flag has to take effect as it is set.
	// There is no -config: go vet asks for the tool id without flags, so an edit to that file would go unseen.
	var rules ruleFlags
	own := newFlagSet("")
	rules.register(own)
	own.VisitAll(func(f *flag.Flag) {
		flag.Func(f.Name, f.Usage, func(value string) (err error) {
			if err = f.Value.Set(value); err == nil {
				source.Layers, err = rules.layers()
			}
			if err != nil {
				os.Exit(a.exitCode(exitFailed, err)) // the flag package would add its usage, for every package
			}
			return nil
		})
	})
	defer runtime.KeepAlive(make([]byte, vetBallastBytes))
	unitchecker.Main(suite.Bind(source, suite.Combine(a.rules))...)
	return nil
}

// printToolID gives go vet the key of its cache. It is the one call that go vet makes on every run,
// so it covers the configuration and the baseline, and fails if they are broken.
func (a *app) printToolID(source *settings.Source) error {
	if err := source.For(a.dir).Err; err != nil {
		return err
	}
	path, err := os.Executable()
	if err != nil {
		return err
	}
	executable, err := os.Open(path)
	if err != nil {
		return err
	}
	hash := sha256.New()
	_, err = io.Copy(hash, executable)
	if err := errors.Join(err, executable.Close()); err != nil {
		return err
	}
	hash.Write(settings.ProjectDigest(a.dir))
	_, err = a.print(fmt.Sprintf("problemlint version devel buildID=%x\n", hash.Sum(nil)))
	return err
}
