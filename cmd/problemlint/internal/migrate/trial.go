package migrate

import (
	"context"
	"errors"
	"maps"
	"path/filepath"
	"slices"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/fix"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/migrate/wiring"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
)

// An objection is what speaks against a selection of parts.
type objection struct {
	reason string
	file   string // where it shows, if that is known
}

func (o objection) isLike(other objection) bool { return o.reason == other.reason }

// choose stages as many of the parts as can stand, with their requirements, and returns them.
// It stages none if a framework turns out not to be wired, since they were drafted for one that is.
func (m *module) choose(ctx context.Context, parts []*part) ([]*part, error) {
	if len(parts) == 0 {
		return nil, nil
	}
	if err := m.observe(ctx); err != nil {
		return nil, err
	}
	if _, err := m.apply(parts, m.contentsFor(parts, true)); err != nil {
		return nil, err
	}
	if err := m.require(ctx, slices.Concat(m.required, importsOf(parts))); err != nil {
		return nil, err
	}
	if err := m.observeUnedited(ctx); err != nil {
		return nil, err
	}
	objections, err := m.try(ctx, parts, m.verify)
	if len(objections) > 0 {
		parts, err = m.siftAll(ctx, parts)
	}
	if err != nil || len(parts) == 0 {
		return nil, errors.Join(err, m.edits.undo(), m.require(ctx, m.required))
	}
	if _, err = m.apply(parts, m.contentsFor(parts, false)); err == nil {
		objections, err = m.newTypeErrors(ctx)
	}
	if err == nil && len(objections) > 0 { // two frameworks' packages have one name, say
		_, err = m.apply(parts, m.contentsFor(parts, true))
	}
	return parts, err
}

// siftAll returns the parts that can stand, or none if a framework's wiring cannot.
//
// The verbatim parts come first. They cannot change a status, so what the catalogue says against them only shows that
// it reads the new code differently, as when it no longer counts a second response. That is held against no part.
func (m *module) siftAll(ctx context.Context, parts []*part) ([]*part, error) {
	giveUp := func(p *part, o objection) { m.giveUp(p, "with the edit, "+o.reason) }
	kept, err := sift(nil, filter(parts, func(p *part) bool { return p.IsVerbatim }), func(parts []*part) ([]objection, error) {
		return m.try(ctx, parts, m.newTypeErrors)
	}, giveUp)
	if err != nil {
		return nil, err
	}
	excused, err := m.try(ctx, kept, m.changedStatuses)
	if err != nil {
		return nil, err
	}
	try := func(parts []*part) ([]objection, error) {
		objections, err := m.try(ctx, parts, m.verify)
		return slices.DeleteFunc(objections, func(o objection) bool { return slices.ContainsFunc(excused, o.isLike) }), err
	}
	unwired := len(m.unwired)
	wirings := filter(parts, func(p *part) bool { return p.wires != nil })
	kept, err = sift(kept, wirings, try, func(p *part, o objection) { m.unwire(p.wires.Name, p.Pos, "with the edit, "+o.reason) })
	if err != nil || len(m.unwired) > unwired {
		return nil, err
	}
	kept, err = sift(kept, filter(parts, func(p *part) bool { return !p.IsVerbatim && p.wires == nil }), try, giveUp)
	return filter(parts, func(p *part) bool { return slices.Contains(kept, p) }), err
}

// sift returns kept, which stands, and those of batch that can join it. It halves a batch that fails,
// so a few bad parts among many cost few trials.
func sift(kept, batch []*part, try func([]*part) ([]objection, error), giveUp func(*part, objection)) ([]*part, error) {
	if len(batch) == 0 {
		return kept, nil
	}
	objections, err := try(slices.Concat(kept, batch))
	switch {
	case err != nil:
		return nil, err
	case len(objections) == 0:
		return slices.Concat(kept, batch), nil
	case len(batch) == 1:
		giveUp(batch[0], objections[0])
		return kept, nil
	}
	isSuspect := func(p *part) bool {
		return slices.ContainsFunc(objections, func(o objection) bool {
			return slices.ContainsFunc(p.Edits, func(e runner.Edit) bool { return e.File == o.file })
		})
	}
	first, second := slices.DeleteFunc(slices.Clone(batch), isSuspect), filter(batch, isSuspect)
	if len(first) == 0 || len(second) == 0 {
		first, second = batch[:len(batch)/2], batch[len(batch)/2:]
	}
	if kept, err = sift(kept, first, try, giveUp); err != nil {
		return nil, err
	}
	return sift(kept, second, try, giveUp)
}

// try stages the parts, and returns what a check says against them.
func (m *module) try(ctx context.Context, parts []*part, check func(context.Context) ([]objection, error)) ([]objection, error) {
	objections, err := m.apply(parts, m.contentsFor(parts, true))
	if err != nil || len(objections) > 0 {
		return objections, err
	}
	return check(ctx)
}

// apply makes the stage the service with just these parts. It objects to the files that would not parse.
func (m *module) apply(parts []*part, c contents) ([]objection, error) {
	if err := m.edits.undo(); err != nil {
		return nil, err
	}
	edits, imports := map[string][]runner.Edit{}, map[string][]fix.Import{}
	var replaced []runner.Edit // the wiring may take out a function literal that other parts edit
	for _, p := range parts {
		for _, hook := range p.hooks {
			replaced = append(replaced, hook.Edits...)
		}
	}
	for _, p := range parts {
		for _, e := range p.Edits {
			isInside := func(outer runner.Edit) bool {
				return outer.File == e.File && outer.Start < e.Start && e.End < outer.End
			}
			if !slices.ContainsFunc(replaced, isInside) {
				edits[e.File] = append(edits[e.File], e)
			}
		}
		for _, needed := range p.Imports {
			imports[needed.File] = append(imports[needed.File], needed)
		}
	}
	var objections []objection
	for _, file := range slices.Sorted(maps.Keys(edits)) {
		before, err := m.edits.read(file)
		if err != nil {
			return nil, err
		}
		after, err := fix.Rewrite(before, edits[file], imports[file])
		if err != nil {
			objections = append(objections, objection{reason: filepath.Base(file) + " cannot be rewritten: " + err.Error(), file: file})
		} else if err := m.edits.write(file, after); err != nil {
			return nil, err
		}
	}
	files, err := m.home.generate(c)
	if err != nil {
		return append(objections, objection{reason: err.Error()}), nil
	}
	for name, text := range files {
		if err := m.edits.write(filepath.Join(m.home.dir, name), text); err != nil {
			return nil, err
		}
	}
	return objections, nil
}

func importsOf(parts []*part) []string {
	var paths []string
	for _, p := range parts {
		for _, needed := range p.Imports {
			paths = append(paths, needed.Path)
		}
		for _, name := range p.Frameworks {
			paths = append(paths, wiring.Named(name).SenderImports()...)
		}
		if p.wires != nil {
			paths = append(paths, p.wires.Adapter())
		}
	}
	return paths
}

func filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(v T) bool { return !keep(v) })
}
