// Package connect has two recovery hooks.
package connect

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"

	"connectrpc.com/connect"
)

// Loud sends the stack.
var Loud = connect.WithRecover(func(context.Context, connect.Spec, http.Header, any) error {
	return connect.NewError(connect.CodeInternal, fmt.Errorf("crashed at %s", debug.Stack())) // want "stacktrace"
})

// Quiet logs it.
var Quiet = connect.WithRecover(func(context.Context, connect.Spec, http.Header, any) error {
	slog.Error("crashed", "stack", string(debug.Stack()))
	return connect.NewError(connect.CodeInternal, errors.New("crashed"))
})
