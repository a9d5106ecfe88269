package problem

import (
	"context"
	"errors"
	"net/http"
	"reflect"

	"github.com/problemlint/problemlint/runtime/errcode"
)

// cancellation returns the code that tells why a request's context was canceled,
// or "" if it was not.
func cancellation(ctx context.Context) errcode.ErrorCode {
	switch {
	case !errors.Is(ctx.Err(), context.Canceled):
		return ""
	case serverIsStopping(ctx):
		return errcode.ServiceUnavailable
	}
	return errcode.RequestCanceled
}

// serverIsStopping reports whether the cancellation came from above the connection,
// from Server.BaseContext, so that the client is still waiting. net/http offers no way
// to ask, and to call BaseContext again could repeat its effects.
func serverIsStopping(ctx context.Context) bool {
	for ctx != nil && ctx.Value(http.LocalAddrContextKey) != nil {
		ctx = parentOf(ctx)
	}
	return ctx != nil && ctx.Value(http.ServerContextKey) != nil && ctx.Err() != nil
}

// parentOf returns the context that ctx embeds, as those of package context do, or nil.
func parentOf(ctx context.Context) context.Context {
	if v := reflect.Indirect(reflect.ValueOf(ctx)); v.Kind() == reflect.Struct {
		if field := v.FieldByName("Context"); field.IsValid() {
			parent, _ := reflect.TypeAssert[context.Context](field)
			return parent
		}
	}
	return nil
}

// followsFromCancellation reports whether the error says that the canceled ctx caused it.
func (in *incident) followsFromCancellation(ctx context.Context) bool {
	// After the start it is a failed write, whose error differs by protocol.
	return in.isCutShort() || errors.Is(in.err, context.Canceled) || errors.Is(in.err, context.Cause(ctx))
}

// mayHideCancellation reports whether p could stand for a cancellation that a driver or
// a gRPC client has reported in its own words.
func mayHideCancellation(ctx context.Context, p *Problem) bool {
	if !errors.Is(context.Cause(ctx), context.Canceled) && !serverIsStopping(ctx) {
		return false // net/http gives no cause, so the service has done it
	}
	if p.Code != "" {
		return p.Code == errcode.InternalError
	}
	return p.Status == http.StatusInternalServerError || p.Status == statusClientClosed
}
