#!/usr/bin/env bash
# Makes the code in this folder again: all of it, or the parts named, such as `./generate.sh ogen gqlgen`.
# It needs Go, and protoc (Debian's protobuf-compiler).
set -euo pipefail
cd "$(dirname "$0")"
export GOWORK=off

protobuf() {
  GOBIN=$(mktemp -d)
  trap 'rm -rf "$GOBIN"' EXIT
  export GOBIN PATH=$GOBIN:$PATH
  go install google.golang.org/protobuf/cmd/protoc-gen-go@v1.36.12
  go install google.golang.org/grpc/cmd/protoc-gen-go-grpc@v1.6.2
  go install github.com/grpc-ecosystem/grpc-gateway/v2/protoc-gen-grpc-gateway@v2.34.0
  go install connectrpc.com/connect/cmd/protoc-gen-connect-go@v1.21.1
  local here=paths=source_relative
  (cd lockerpb && protoc --go_out=$here:. --go-grpc_out=$here:. --grpc-gateway_out=$here,generate_unbound_methods=true:. locker.proto)
  (cd kilnpb && protoc --go_out=$here:. --connect-go_out=$here:. kiln.proto)
  (cd shelfpb && protoc --go_out=$here:. --go-grpc_out=$here:. shelf.proto)
}

# oapi_package PACKAGE PARTS SPECIFICATION
oapi_package() {
  mkdir -p "$1"
  go run github.com/oapi-codegen/oapi-codegen/v2/cmd/oapi-codegen@v2.9.0 -package "$1" -generate "types,$2" -o "$1/api.gen.go" "$3"
}

oapi() {
  oapi_package plainapi std-http crates.openapi.json
  oapi_package strictapi std-http,strict-server crates.openapi.json
  oapi_package ginapi gin,strict-server labels.openapi.yaml
  oapi_package echoapi server,strict-server labels.openapi.yaml
  oapi_package chiapi chi-server labels.openapi.yaml
  oapi_package gorillaapi gorilla labels.openapi.yaml
  go run github.com/oapi-codegen/oapi-codegen/v2/cmd/oapi-codegen@v2.5.0 -package ginapi -generate types,gin,strict-server \
    -o ../older/ginapi/api.gen.go labels.openapi.yaml
}

ogen() {
  for package in ogenapi ogenerrapi; do
    go run github.com/ogen-go/ogen/cmd/ogen@v1.20.3 --config $package/ogen.yml --target $package --package $package --clean labels.openapi.yaml
  done
}

gqlgen() { (cd kilnql && go run github.com/99designs/gqlgen@v0.17.98 generate); }

swagger() {
  go run github.com/go-swagger/go-swagger/cmd/swagger@v0.36.8 generate server \
    --target swaggerapi --name Crates --spec crates.swagger.json --principal any --exclude-main
}

(($#)) || set -- protobuf oapi ogen gqlgen swagger
for part; do "$part"; done
