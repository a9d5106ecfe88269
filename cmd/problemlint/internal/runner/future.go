package runner

import "sync"

// A future is a value that is computed when first asked for, in a goroutine of its own.
type future[T any] struct {
	compute func() T
	started sync.Once
	done    sync.WaitGroup
	value   T
}

func (f *future[T]) start() {
	f.started.Do(func() { f.done.Go(func() { f.value = f.compute() }) })
}

func (f *future[T]) get() T {
	f.start()
	f.done.Wait()
	return f.value
}

// getAll returns the chosen future's value for each node, computing them side by side.
func getAll[T any](nodes []*node, choose func(*node) *future[T]) []T {
	for _, n := range nodes {
		choose(n).start()
	}
	values := make([]T, len(nodes))
	for i, n := range nodes {
		values[i] = choose(n).get()
	}
	return values
}
