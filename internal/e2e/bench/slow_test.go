//go:build slow

package main

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCachedRunsEqualUncachedOnesAtLength(t *testing.T) {
	for seed := range uint64(4) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { assertCacheIsInvisible(t, 100+seed, 60) })
	}
}

func TestCompare(t *testing.T) {
	dir := generated(t, size{packages: 8, entities: 1})
	handler := filepath.Join(dir, "area0", "api", "api.go")
	before, err := os.ReadFile(handler)
	require.NoError(t, err)

	var table strings.Builder
	require.NoError(t, run(t.Context(), []string{"compare", "-problemlint", binary, "-staticcheck=", "-runs=1", dir}, &table))
	for _, name := range []string{"Empty caches", "As -vettool, empty build cache", "Nothing changed", "One handler edited"} {
		assert.Regexp(t, `(?m)^\| `+name+` \| [\d.]+ s `, table.String())
	}
	after, err := os.ReadFile(handler)
	require.NoError(t, err)
	assert.Equal(t, string(before), string(after), "the edits go to a copy")
}

// Two machines, each with a checkout and an empty build cache of its own, share only a cache program's store.
func TestVetSharesItsWorkThroughGOCACHEPROG(t *testing.T) {
	store := t.TempDir()
	self, err := os.Executable()
	require.NoError(t, err)
	vet := func(dir string) (findings []string, analysed int) {
		cmd := exec.Command("go", "vet", "-x", "-trimpath", "-vettool="+binary, "./...")
		cmd.Dir = dir
		cmd.Env = append(cmd.Environ(), "GOCACHE="+t.TempDir(), "GOCACHEPROG='"+self+"'", storeVariable+"="+store)
		output, _ := cmd.CombinedOutput() // findings make it fail
		for line := range strings.Lines(string(output)) {
			if strings.Contains(line, binary+" ") && strings.Contains(line, "vet.cfg") {
				analysed++
			} else if _, finding, ok := strings.Cut(line, "api.go:"); ok && strings.HasSuffix(line, "(rawerror)\n") {
				findings = append(findings, finding)
			}
		}
		return findings, analysed
	}
	size := size{packages: 12, entities: 1}
	want, analysed := vet(generated(t, size))
	require.Len(t, want, 1)
	assert.Greater(t, analysed, size.packages)

	second := generated(t, size)
	got, analysed := vet(second)
	assert.Equal(t, want, got)
	assert.Zero(t, analysed)

	toggle{"area1/api/api.go", `"health", "down"`, `"health", err.Error()`}.apply(t, second)
	got, analysed = vet(second)
	assert.Len(t, got, 2)
	assert.Equal(t, 2, analysed, "the edited package and main")
}

const storeVariable = "BENCH_CACHE_STORE"

func init() {
	asCacheProgram = func() bool {
		store := os.Getenv(storeVariable)
		if store == "" {
			return false
		}
		if err := serveCache(store, os.Stdin, os.Stdout); err != nil {
			panic(err)
		}
		return true
	}
}

// cacheReply is a response of the protocol that "go doc cmd/go/internal/cacheprog" describes.
type cacheReply struct {
	ID            int64
	KnownCommands []string `json:",omitempty"`
	Miss          bool
	OutputID      []byte
	Size          int64
	DiskPath      string
}

func serveCache(store string, in io.Reader, out io.Writer) error {
	requests, replies := json.NewDecoder(in), json.NewEncoder(out)
	reply := cacheReply{KnownCommands: []string{"get", "put"}}
	for {
		var request struct {
			ID, BodySize       int64
			Command            string
			ActionID, OutputID []byte
		}
		if err := replies.Encode(reply); err != nil {
			return err
		}
		if err := requests.Decode(&request); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		name := filepath.Join(store, hex.EncodeToString(request.ActionID))
		if request.Command == "put" {
			var body []byte
			var err error
			if request.BodySize > 0 {
				err = requests.Decode(&body)
			}
			if err := errors.Join(err, os.WriteFile(name, body, 0o666), os.WriteFile(name+".id", request.OutputID, 0o666)); err != nil {
				return err
			}
		}
		reply = cacheReply{ID: request.ID, Miss: true}
		outputID, idErr := os.ReadFile(name + ".id")
		if info, err := os.Stat(name); err == nil && idErr == nil {
			reply = cacheReply{ID: request.ID, OutputID: outputID, Size: info.Size(), DiskPath: name}
		}
	}
}
