// This service replaces the message of a plain error in the gateway.
package main

import (
	"context"
	gw "github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"net/http"
)

func onErr(ctx context.Context, m *gw.ServeMux, _ gw.Marshaler, w http.ResponseWriter, r *http.Request, err error) {
	st := status.Convert(err)
	msg := st.Message()
	if st.Code() == codes.Unknown {
		msg = "internal"
	}
	http.Error(w, msg, gw.HTTPStatusFromCode(st.Code()))
}

func main() { gw.NewServeMux(gw.WithErrorHandler(onErr)) }
