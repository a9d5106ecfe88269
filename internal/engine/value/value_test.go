package value

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func randomValue(random *rand.Rand, depth int) *Value {
	kinds := []Kind{Zero, Const, Unknown, Request, Param, Failure, Sentinel, Stack}
	var atoms []Atom
	for range 1 + random.IntN(3) {
		a := Atom{Kind: kinds[random.IntN(len(kinds))]}
		if a.Kind == Const || a.Kind == Sentinel {
			a.Name = fmt.Sprint(random.IntN(3))
		}
		atoms = append(atoms, a)
	}
	v := Of(atoms...)
	for range random.IntN(depth + 1) {
		v = v.With(fmt.Sprint("key", random.IntN(3)), randomValue(random, depth-1))
	}
	return v
}

// The fixed point of a loop or a recursion is reached only if joining settles.
func TestJoinSettles(t *testing.T) {
	random := rand.New(rand.NewPCG(9457, 1))
	for range 2000 {
		a, b := randomValue(random, 2), randomValue(random, 2)
		joined := Join(a, b)
		require.True(t, slices.IsSortedFunc(joined.Atoms, compare))
		require.Subset(t, joined.Atoms, slices.Concat(a.Atoms, b.Atoms))
		require.True(t, Equal(joined, Join(b, a)), "the order matters")
		require.True(t, Equal(joined, Join(joined, a)), "a second join adds something")
	}
}

func TestValuesSurviveAsFacts(t *testing.T) {
	random := rand.New(rand.NewPCG(9457, 2))
	for range 200 {
		var wire bytes.Buffer
		sent, received := randomValue(random, 3), new(Value)
		require.NoError(t, gob.NewEncoder(&wire).Encode(sent))
		require.NoError(t, gob.NewDecoder(&wire).Decode(received))
		require.True(t, Equal(sent, received))
	}
}

func TestBindFillsInArguments(t *testing.T) {
	text := Of(Atom{Kind: Param, Param: 1, Flags: Text})
	summary := Nil.With("detail", text).With("status", Of(Atom{Kind: Param}))
	bound := summary.Bind(Binding{Args: []*Value{Constant("404"), Of(Atom{Kind: Failure, Name: "Find"})}})

	assert.Equal(t, []int{404}, bound.Status().Ints())
	assert.Equal(t, []Atom{{Kind: Failure, Flags: Text, Name: "Find"}}, bound.Field("detail").All())
}

func TestTrimKeepsAnErrorInItsPlace(t *testing.T) {
	leak := Of(Atom{Kind: Failure, Flags: Text})
	model := Nil
	for i := range 40 {
		for j := range 20 {
			model = model.Store([]string{fmt.Sprint("row", i), fmt.Sprint("column", j)}, Input)
		}
	}
	model = model.Store([]string{"row7", "column3"}, leak)
	require.Negative(t, model.room(maxSize))

	trimmed := model.Trim()
	assert.GreaterOrEqual(t, trimmed.room(maxSize), 0)
	assert.Equal(t, leak, trimmed.At([]string{"row7", "column3"}))
	assert.False(t, trimmed.At([]string{"row7", "column4"}).May(Failure))
	assert.Same(t, leak, leak.Trim())
}

func TestWideningLosesNoSource(t *testing.T) {
	random := rand.New(rand.NewPCG(9457, 3))
	for _, planted := range []Atom{{Kind: Panic}, {Kind: Param, Param: 7, Name: pathSeparator + "note"}} {
		isPlanted := func(a Atom) bool { return a.Kind == planted.Kind && a.Param == planted.Param }
		for range 200 {
			v := Of(planted)
			for range 1 + random.IntN(8) {
				owner := randomValue(random, 3)
				for i := range random.IntN(80) {
					owner = owner.With(fmt.Sprint("filler", i), randomValue(random, 1))
				}
				v = owner.With("next", v)
			}
			require.True(t, v.Trim().Data().Has(isPlanted), "Trim")
			require.True(t, v.Limit(random.IntN(MaxDepth)).Data().Has(isPlanted), "Limit")
		}
	}
}
