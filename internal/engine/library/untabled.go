package library

import (
	"regexp"
	"strings"
	"sync"
)

// untabled lists, for each server framework without a table, the packages that its servers or handlers import.
// Paths have no major version, so a framework with a table is here for its other versions.
var untabled = map[string]string{
	"aah":                      "aahframe.work",
	"atreugo":                  "github.com/savsgio/atreugo",
	"beego":                    "github.com/beego/beego/server/web github.com/beego/beego github.com/astaxie/beego",
	"buffalo":                  "github.com/gobuffalo/buffalo",
	"bunrouter":                "github.com/uptrace/bunrouter",
	"drpc":                     "storj.io/drpc/drpcserver storj.io/drpc/drpcmux storj.io/drpc/drpchttp",
	"encore":                   "encore.dev encore.dev/beta/errs encore.dev/middleware",
	"flamego":                  "github.com/flamego/flamego",
	"fuego":                    "github.com/go-fuego/fuego",
	"go-json-rest":             "github.com/ant0ine/go-json-rest/rest",
	"go-micro":                 "go-micro.dev go-micro.dev/server github.com/micro/go-micro github.com/micro/go-micro/server github.com/asim/go-micro github.com/asim/go-micro/server",
	"go-restful":               "github.com/emicklei/go-restful",
	"goa":                      "goa.design/goa/http goa.design/goa/grpc github.com/goadesign/goa",
	"GoFr":                     "gofr.dev/pkg/gofr",
	"GoFrame":                  "github.com/gogf/gf/net/ghttp",
	"goravel":                  "github.com/goravel/framework/contracts/http",
	"goyave":                   "goyave.dev/goyave",
	"graph-gophers/graphql-go": "github.com/graph-gophers/graphql-go github.com/graph-gophers/graphql-go/relay",
	"graphql-go":               "github.com/graphql-go/graphql github.com/graphql-go/handler",
	"hertz":                    "github.com/cloudwego/hertz/pkg/app github.com/cloudwego/hertz/pkg/app/server",
	"iris":                     "github.com/kataras/iris github.com/kataras/iris/context github.com/kataras/iris/mvc",
	"kitex":                    "github.com/cloudwego/kitex/server",
	"macaron":                  "gopkg.in/macaron github.com/go-macaron/macaron",
	"martini":                  "github.com/go-martini/martini",
	"pocketbase":               "github.com/pocketbase/pocketbase github.com/pocketbase/pocketbase/apis github.com/pocketbase/pocketbase/core",
	"revel":                    "github.com/revel/revel",
	"rpcx":                     "github.com/smallnest/rpcx/server",
	"twirp":                    "github.com/twitchtv/twirp",

	"connect":      "github.com/bufbuild/connect-go connectrpc.com/connect",
	"echo":         "github.com/labstack/echo gopkg.in/labstack/echo",
	"fiber":        "github.com/gofiber/fiber",
	"gin":          "gopkg.in/gin-gonic/gin",
	"go-zero":      "github.com/tal-tech/go-zero/rest github.com/tal-tech/go-zero/rest/httpx",
	"grpc-gateway": "github.com/grpc-ecosystem/grpc-gateway/runtime",
	"huma":         "github.com/danielgtaylor/huma",
	"kratos":       "github.com/go-kratos/kratos/transport/http github.com/go-kratos/kratos/pkg/net/http/blademaster github.com/bilibili/kratos/pkg/net/http/blademaster",
}

var untabledByPath = sync.OnceValue(func() map[string]string {
	names := map[string]string{}
	for name, paths := range untabled {
		for path := range strings.FieldsSeq(paths) {
			names[path] = name
		}
	}
	return names
})

// majorVersion matches the version in iris/v12/mvc and in macaron.v1.
var majorVersion = regexp.MustCompile(`[/.]v\d+(/|$)`)

// Untabled names the server framework that the package at path belongs to, if that has no table. Otherwise it returns "".
func Untabled(path string) string {
	name := untabledByPath()[majorVersion.ReplaceAllString(path, "$1")]
	if name == "" || IsOpaque(path) {
		return ""
	}
	return name
}
