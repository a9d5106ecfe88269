// Package server builds a server, and knows neither its handlers nor its options.
package server

import (
	"google.golang.org/grpc"
)

func New(options ...grpc.ServerOption) *grpc.Server { return grpc.NewServer(options...) }
