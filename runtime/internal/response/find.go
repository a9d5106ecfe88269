package response

import (
	"net/http"
	"reflect"
	"sync"
	"sync/atomic"
)

// open lists the watched responses by the address of their header, from when that is
// first asked for. The map is the one thing that every wrapper passes on, with or without
// an Unwrap method, and a writer with a map of its own, as http.TimeoutHandler's, is
// another response. The request's context would not tell those apart, and a copy of the
// request would hide its Pattern from outer middleware.
var open [64]shard

type shard struct {
	sync.Mutex
	innermost map[uintptr]*tracker
	size      atomic.Int64 // of innermost, so that an empty shard needs no lock
	_         [40]byte     // fills the cache line
}

func shardOf(header http.Header) (*shard, uintptr) {
	address := reflect.ValueOf(header).Pointer() // a tracker keeps its map alive, and on the heap
	return &open[address/64%uintptr(len(open))], address
}

func (t *tracker) Header() http.Header {
	if t.watchers > 0 && t.header != nil && t.listed.CompareAndSwap(false, true) {
		s, address := shardOf(t.header)
		s.Lock()
		if s.innermost == nil {
			s.innermost = map[uintptr]*tracker{}
		}
		s.innermost[address] = t
		s.size.Store(int64(len(s.innermost)))
		s.Unlock()
	}
	return t.ResponseWriter.Header()
}

// Header is w.Header() for a caller that will not wrap w, and so need not have it listed.
func Header(w http.ResponseWriter) http.Header {
	if t := asTracker(w); t != nil {
		return t.ResponseWriter.Header()
	}
	return w.Header()
}

func (t *tracker) delist() {
	t.listed.Store(false)
	s, address := shardOf(t.header)
	s.Lock()
	defer s.Unlock()
	if s.innermost[address] != t {
		return // an inner handler has outlived this one
	}
	delete(s.innermost, address)
	if outer := t.outer; outer != nil && reflect.ValueOf(outer.header).Pointer() == address && outer.watchers > 0 {
		s.innermost[address] = outer
	}
	s.size.Store(int64(len(s.innermost)))
}

// find returns the first tracker that what is written to w passes, or nil. header is w's.
func find(w http.ResponseWriter, header http.Header) *tracker {
	if t := unwrapToTracker(w); t != nil {
		return t
	}
	s, address := shardOf(header)
	if s.size.Load() == 0 {
		return nil
	}
	s.Lock()
	defer s.Unlock()
	return s.innermost[address]
}

func unwrapToTracker(w http.ResponseWriter) *tracker {
	for {
		if t := asTracker(w); t != nil {
			return t
		}
		wrapper, ok := w.(interface{ Unwrap() http.ResponseWriter })
		if !ok {
			return nil
		}
		w = wrapper.Unwrap()
	}
}

func asTracker(w http.ResponseWriter) *tracker {
	if watched, ok := w.(*Writer); ok {
		return &watched.tracker
	}
	t, _ := w.(*tracker)
	return t
}
