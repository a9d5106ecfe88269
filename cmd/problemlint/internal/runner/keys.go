package runner

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"os"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/cache"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/load"
)

// outcome is what analysing a package gave. The cache holds its exported fields.
type outcome struct {
	Findings        []Finding
	Failures        []Failure
	Handlers, Codes int
	Stacks          []string
	Untabled        []Import
	Payloads        map[string][]byte
	Facts           []byte
	Broken          bool // the analyzers did not all run to the end

	surface cache.Key
}

func broken(failures ...Failure) *outcome { return &outcome{Failures: failures, Broken: true} }

func (g *graph) cached(key cache.Key) *outcome {
	o := new(outcome)
	if data, ok := g.cache.Get(key); !ok || gob.NewDecoder(bytes.NewReader(data)).Decode(o) != nil {
		return nil
	}
	return o
}

func (g *graph) store(key cache.Key, o *outcome) {
	var data bytes.Buffer
	if g.cache != nil && gob.NewEncoder(&data).Encode(o) == nil {
		g.cache.Put(key, data.Bytes())
	}
}

func (g *graph) baseKey() cache.Key {
	env := g.build.Env
	return cache.NewHash().Key(g.executable).
		Strings(env.GOVERSION, env.GOOS, env.GOARCH, env.GOEXPERIMENT, env.GOFLAGS).
		Strings(g.opts.Tags...).Strings(namesOf(g.suite.factual)...).
		Bytes(g.salt(g.build.Dir)).Sum()
}

// identify hashes what go list says of p, apart from its files and imports.
func identify(p *load.Package) cache.Hash {
	h := cache.NewHash().Strings(p.ID, p.Name, p.Dir)
	if m := p.Module; m != nil {
		h.Strings(m.Path, m.Version, m.GoVersion, m.Dir, fmt.Sprint(m.Main))
	}
	if p.Err != nil {
		h.Strings(p.Err.Message)
	}
	if p.Cgo != nil && !p.Frozen {
		h.Strings(p.Cgo.Flags...).Strings(p.Cgo.PkgConfig...).Strings(os.Getenv("CC"), os.Getenv("CGO_CPPFLAGS"), os.Getenv("CGO_CFLAGS"))
		for _, header := range p.Cgo.Headers {
			text, _ := os.ReadFile(header) // cgo reports it, if it matters
			h.Strings(header).Bytes(text)
		}
	}
	return h
}

func addSources(h cache.Hash, sources []load.Source) {
	h.Int(int64(len(sources)))
	for _, source := range sources {
		h.Strings(source.Name).Bytes(source.Text)
	}
}

func sumWith(h cache.Hash, surfaces []cache.Key) cache.Key {
	for _, surface := range surfaces {
		h.Key(surface)
	}
	return h.Sum()
}

// outcomeKey covers all that the outcome of p depends on, given the surfaces of its imports.
func (g *graph) outcomeKey(p *load.Package, sources []load.Source, surfaces []cache.Key) cache.Key {
	h := identify(p).Key(g.base).Strings(fmt.Sprint(p.Matched)).Strings(namesOf(g.suite.rootsFor(p))...)
	if p.Matched {
		h.Strings(namesOf(g.opts.Analyzers)...)
	}
	if p.FirstParty() {
		h.Bytes(g.salt(p.Dir))
	}
	addSources(h, sources)
	return sumWith(h, surfaces)
}

// ownSurface covers all that an importer can observe of one of the user's packages.
func ownSurface(p *load.Package, key cache.Key, outlines []load.Source, o *outcome, surfaces []cache.Key) cache.Key {
	h := identify(p).Bytes(o.Facts).Strings(fmt.Sprint(o.Broken))
	addSources(h, outlines)
	if p.Cgo != nil {
		h.Key(key) // the C preamble is a comment, which outlines lack
	}
	return sumWith(h, surfaces)
}

// surfaceOf covers all that an importer can observe of a package. For a dependency that is all of its
// source, from which its facts follow, so that it need not be analysed to find the key of an importer.
func (g *graph) surfaceOf(n *node) cache.Key {
	p := n.pkg
	if isOwn(p) {
		return n.outcome.get().surface
	}
	surfaces := getAll(g.nodesOf(p.SortedImports()), func(n *node) *future[cache.Key] { return &n.surface })
	if g.cache == nil {
		return cache.Key{}
	}
	h := identify(p)
	if p.Frozen {
		return sumWith(h.Strings(p.Files...), surfaces) // the version stands for the content
	}
	g.compute(func() {
		sources, _ := p.Read() // reported if the package is needed
		addSources(h, sources)
	})
	return sumWith(h, surfaces)
}
