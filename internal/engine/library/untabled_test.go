package library

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestUntabledKnowsServerPackagesOfAnyVersion(t *testing.T) {
	for path, want := range map[string]string{
		"github.com/kataras/iris/v12":                    "iris",
		"github.com/gogf/gf/v2/net/ghttp":                "GoFrame",
		"gopkg.in/macaron.v1":                            "macaron",
		"go-micro.dev/v4":                                "go-micro",
		"github.com/labstack/echo":                       "echo",
		"github.com/labstack/echo/v6":                    "echo",
		"github.com/grpc-ecosystem/grpc-gateway/runtime": "grpc-gateway",

		"github.com/labstack/echo/v4":                       "",
		"github.com/gofiber/fiber/v3":                       "",
		"github.com/danielgtaylor/huma/v2":                  "",
		"connectrpc.com/connect":                            "",
		"github.com/go-kratos/kratos/v2/transport/http":     "",
		"github.com/grpc-ecosystem/grpc-gateway/v2/runtime": "",
		"github.com/gogf/gf/v2/util/gconv":                  "",
		"github.com/beego/beego/v2/client/orm":              "",
		"github.com/cloudwego/hertz/pkg/app/client":         "",
	} {
		assert.Equal(t, want, Untabled(path), path)
	}
}
