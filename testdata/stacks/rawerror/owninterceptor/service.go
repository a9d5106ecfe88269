// Package owninterceptor has interceptors that fail by themselves, and metadata that tells why.
package owninterceptor

import (
	"context"
	"errors"

	"connectrpc.com/connect"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	"example.com/stacks/depot"
)

var store depot.Store

func authorise(ctx context.Context, req any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
	if _, err := store.Label("key"); err != nil {
		return nil, err // want "rawerror"
	}
	if _, err := store.Label("quota"); err != nil {
		grpc.SetTrailer(ctx, metadata.Pairs("cause", err.Error())) // want "rawerror"
		return nil, status.Error(codes.Unavailable, "try again later")
	}
	return next(ctx, req)
}

func New() *grpc.Server { return grpc.NewServer(grpc.UnaryInterceptor(authorise)) }

func Refusal() error {
	_, err := store.Label("key")
	refusal := connect.NewError(connect.CodeInternal, errors.New("try again later"))
	refusal.Meta().Set("X-Cause", err.Error()) // want "rawerror"
	return refusal
}
