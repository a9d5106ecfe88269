package rawerror

import (
	"errors"
	"os"
)

var ErrGone = errors.New("the order is gone")

func save(name string) error { return os.WriteFile(name, nil, 0o600) }
