// Package runner is the standalone driver.
package runner

import (
	"context"
	"errors"
)

// Run checks the packages that opts names.
func Run(ctx context.Context, opts Options) (Result, error) {
	return Result{}, errors.ErrUnsupported
}
