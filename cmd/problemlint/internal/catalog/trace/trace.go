// Package trace joins the outlines of a program's functions, and answers: which routes are there, and what can each answer with?
//
// A value is a set of items: codes, statuses, errors, closures, structs, routers. A frame is a function
// with its arguments, and remembers the value of each node that was asked for. A route raises the
// errors that its handlers return or send; they are then the argument of its middleware and of the
// global handler, whose tests let through only what those errors lead to. An error that
// has had its response is written, and goes no further; a status that reaches the response is sent. What cannot be followed
// becomes a doubt, which travels as a code does, and marks the route as incomplete.
//
// The work is bounded by the size of the program: see frame.go for how frames are shared, and how many
// there may be. What depends on itself is settled by repeating the whole until nothing changes.
package trace

import (
	"context"
	"sync/atomic"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/inventory"
)

// maxRounds bounds the repetition. Each round carries values once more around every cycle.
const maxRounds = 40

// A Route is a pattern on a router.
type Route struct {
	Method  string // empty for any
	Pattern string
	// IsComputed is set if the pattern is not a constant, and IsPartial if only its end is known.
	IsComputed, IsPartial bool
	Place                 inventory.Place
	Answer
}

// An Answer is what a request may get. Its lists are in no order, and may repeat.
type Answer struct {
	Sent      []Sent
	Codes     []inventory.Key
	Sentinels []string
	Uncoded   []Sent   // of the errors that are left to the framework, and have a status and no code
	Binders   []string // the functions of a framework whose errors it passes on
	Doubts    []string // why there may be more
}

// Sent is an error status, with the line that chooses it. That is zero where a framework does.
type Sent struct {
	Status int
	Place  inventory.Place
	NotFor inventory.Methods
}

// Result is all that a program answers.
type Result struct {
	Routes   []Route
	Unrouted Answer // for a request that matches no route
}

type tracer struct {
	*program
	conversions []inventory.Conversion

	items  []item
	ids    map[item]id
	frames map[frameKey]*frame
	faults map[id]*cell
	stored map[storeKey]*cell
	budget int // of cells

	isCanceled atomic.Bool
	round      int
	changed    bool
	busyReads  int
}

// Run traces the program that the packages make up. The conversions are those that it registers.
// Each round tells progress how many of the calls on routers it has been through.
func Run(ctx context.Context, packages []*inventory.Package, conversions []inventory.Conversion, progress func(done, total int)) (Result, error) {
	t := &tracer{
		program: link(packages), conversions: conversions, items: []item{{}}, ids: map[item]id{{}: unknown[0]},
		frames: map[frameKey]*frame{}, faults: map[id]*cell{}, stored: map[storeKey]*cell{}, budget: baseCells,
	}
	for _, fn := range t.ordered {
		t.budget += cellsPerNode * len(fn.Nodes)
	}
	defer context.AfterFunc(ctx, func() { t.isCanceled.Store(true) })()
	var result Result
	for t.round = 1; t.round <= maxRounds; t.round++ {
		t.changed = false
		w := t.wire()
		result = t.answer(w, progress)
		w.remember()
		if ctx.Err() != nil || !t.changed {
			return result, ctx.Err()
		}
	}
	for i := range result.Routes {
		result.Routes[i].Doubts = append(result.Routes[i].Doubts, "the program's recursion was not followed to its end")
	}
	return result, nil
}
