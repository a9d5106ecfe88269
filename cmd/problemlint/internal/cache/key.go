package cache

import (
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"io"
	"os"
	"sync"
)

// Key is a digest.
type Key [sha256.Size]byte

// Hash builds a Key. Each part is written with its length, so that parts cannot run together.
type Hash struct{ state hash.Hash }

// NewHash returns an empty Hash.
func NewHash() Hash { return Hash{sha256.New()} }

// Int adds a number.
func (h Hash) Int(n int64) Hash {
	h.state.Write(binary.AppendVarint(nil, n))
	return h
}

// Bytes adds a byte string.
func (h Hash) Bytes(data []byte) Hash {
	h.Int(int64(len(data))).state.Write(data)
	return h
}

// Strings adds a list of strings.
func (h Hash) Strings(list ...string) Hash {
	h.Int(int64(len(list)))
	for _, s := range list {
		h.Bytes([]byte(s))
	}
	return h
}

// Key adds another digest.
func (h Hash) Key(key Key) Hash { return h.Bytes(key[:]) }

// Sum returns the digest of all that was added.
func (h Hash) Sum() Key { return Key(h.state.Sum(nil)) }

// Executable returns the digest of the running program.
func Executable() (Key, error) { return executable() }

var executable = sync.OnceValues(func() (Key, error) {
	name, err := os.Executable()
	if err != nil {
		return Key{}, err
	}
	file, err := os.Open(name)
	if err != nil {
		return Key{}, err
	}
	defer func() { _ = file.Close() }()
	h := NewHash()
	_, err = io.Copy(h.state, file)
	return h.Sum(), err
})
