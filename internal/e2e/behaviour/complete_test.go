package behaviour_test

import (
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/problemlint/problemlint/internal/engine/library"
)

type methodList struct{ pkg, types, methods string }

// harmless lists, for the context and response types of each package, the methods that need no entry. They read the
// request or the response, keep values for later handlers, remove something, or set a header that holds no free text.
var harmless = []methodList{
	{"github.com/gin-gonic/gin", "Context ResponseWriter", `
		AddParam ClientIP CloseNotify ContentType Cookie Copy Deadline DefaultPostForm DefaultQuery Delete Done FormFile FullPath
		GetBool GetDuration GetFloat32 GetFloat32Slice GetFloat64 GetFloat64Slice GetHeader GetInt GetInt16 GetInt16Slice GetInt32
		GetInt32Slice GetInt64 GetInt64Slice GetInt8 GetInt8Slice GetIntSlice GetPostForm GetPostFormArray GetPostFormMap GetQuery
		GetQueryArray GetQueryMap GetRawData GetStringMap GetStringMapString GetStringMapStringSlice GetStringSlice GetTime GetUint
		GetUint16 GetUint16Slice GetUint32 GetUint32Slice GetUint64 GetUint64Slice GetUint8 GetUint8Slice GetUintSlice Handler
		HandlerName HandlerNames IsWebsocket MultipartForm NegotiateFormat Param PostForm PostFormArray PostFormMap Pusher
		Query QueryArray QueryMap RemoteIP Set SetAccepted SetSameSite ShouldBind ShouldBindBodyWith ShouldBindBodyWithJSON
		ShouldBindBodyWithPlain ShouldBindBodyWithTOML ShouldBindBodyWithXML ShouldBindBodyWithYAML ShouldBindHeader ShouldBindJSON
		ShouldBindPlain ShouldBindQuery ShouldBindTOML ShouldBindUri ShouldBindWith ShouldBindXML ShouldBindYAML Size Status`},
	{"github.com/labstack/echo/v4", "Context Response", `
		After Before Bind Cookie Cookies FormFile FormParams FormValue Handler Hijack IsTLS IsWebSocket MultipartForm Param
		ParamNames ParamValues Path QueryParam QueryParams QueryString RealIP Request Reset Scheme Set SetHandler SetLogger
		SetParamNames SetParamValues SetPath SetRequest SetResponse Validate`},
	{"github.com/labstack/echo/v5", "Context Response", `
		After Before Bind Cookie Cookies FormFile FormValue FormValueOr FormValues Hijack InitializeRoute IsTLS IsWebSocket
		MultipartForm Param ParamOr Path PathValues QueryParam QueryParamOr QueryParams QueryString RealIP Request Reset RouteInfo
		Scheme Set SetLogger SetPath SetPathValues SetRequest SetResponse Validate ValidateCtx`},
	{"github.com/gofiber/fiber/v2", "Ctx", `
		Accepts AcceptsCharsets AcceptsEncodings AcceptsLanguages AllParams BaseURL Bind Body BodyParser BodyRaw ClearCookie
		ClientHelloInfo Context CookieParser Cookies FormFile FormValue Fresh Get GetReqHeaders GetRespHeader GetRespHeaders
		Hostname IP IPs Is IsFromLocal IsProxyTrusted Method MultipartForm OriginalURL Params ParamsInt ParamsParser Path Port
		Protocol Queries Query QueryBool QueryFloat QueryInt QueryParser Range ReqHeaderParser Request Route Secure SetUserContext
		Stale String Subdomains XHR`},
	{"github.com/gofiber/fiber/v3", "Ctx DefaultCtx Res DefaultRes Redirect", `
		Abandon AcceptEncoding AcceptLanguage Accepts AcceptsCharsets AcceptsEncodings AcceptsEventStream AcceptsHTML AcceptsJSON
		AcceptsLanguages AcceptsLanguagesExtended AcceptsXML AllCookies App Authorization BaseURL Bearer Bind Body BodyRaw
		BodyStream Charset ClearCookie ClientHelloInfo ContentLength ContentType CookieNames Cookies Deadline Del Done Elapsed
		Endpoint ForceRelease FormFile FormValue Fresh FullPath FullURL Get GetAll GetCookie GetCookies GetHeaders GetReqHeaders
		GetRespHeader GetRespHeaders GetRouteURL HasBody HasHeader HasHeaderValue Hijack Hijacked Host Hostname ID IP IPs
		IfModifiedSince IfNoneMatch Is IsAbandoned IsFinal IsForm IsFromLocal IsFromUnixSocket IsIdempotent IsJSON IsMiddleware
		IsMultipart IsPreflight IsProxyTrusted IsSafe IsWebSocket LocalAddr Matched MediaType Message Messages Method MountPath
		MultipartForm OldInput OldInputs Origin OriginalURL OverrideParam Params Path Port Protocol Queries Query Range Redirect
		Referer RemoteAddr Req Request RequestCtx RequestID Res Reset ResetBody Response Route RouteName ScheduleReclaim Scheme
		Secure SetContext SetLocal Stale StartTime Status StatusCode String Subdomains URI UserAgent ViewBind WithInput XHR`},
	{"github.com/valyala/fasthttp", "RequestCtx Response ResponseHeader", `
		AddTrailer AddTrailerBytes All AppendBytes Body BodyGunzip BodyGunzipWithLimit BodyInflate BodyInflateWithLimit BodyStream
		BodyUnbrotli BodyUnbrotliWithLimit BodyUncompressed BodyUncompressedWithLimit BodyUnzstd BodyUnzstdWithLimit BodyWriteTo
		CloseBodyStream Conn ConnID ConnRequestNum ConnTime ConnectionClose ConnectionUpgrade ContentEncoding ContentLength
		ContentType Cookie Cookies CopyTo Deadline Del DelAllCookies DelBytes DelClientCookie DelClientCookieBytes DelCookie
		DelCookieBytes DisableNormalizing Done EarlyHints EnableNormalizing Err FormFile FormValue Header Hijack HijackSetNoResponse
		Hijacked Host ID IfModifiedSince Init Init2 IsBodyStream IsConnect IsDelete IsGet IsHTTP11 IsHead IsOptions IsPatch IsPost
		IsPut IsQuery IsTLS IsTrace LastTimeoutErrorResponse Len LocalAddr LocalIP Logger Method MultipartForm
		MultipartFormWithLimit ParseNetConn Path Peek PeekAll PeekBytes PeekCanonical PeekCookie PeekKeys PeekTrailerKeys PostArgs
		PostBody Protocol QueryArgs Read ReadBody ReadLimitBody ReadTrailer Referer ReleaseBody RemoteAddr RemoteIP RemoveUserValue
		RemoveUserValueBytes RequestBodyStream RequestURI Reset ResetBody ResetConnectionClose ResetUserValues Server
		SetConnectionClose SetContentEncoding SetContentEncodingBytes SetContentLength SetContentRange SetLastModified
		SetNoDefaultContentType SetProtocol SetReadDeadline SetRemoteAddr SetTrailer SetTrailerBytes SetUserValue SetUserValueBytes
		SetWriteDeadline StatusCode StatusMessage String TLSConnectionState Time TrailerHeader Trailers URI UserAgent UserValue
		UserValueBytes Value VisitAll VisitAllCookie VisitAllTrailer VisitUserValues VisitUserValuesAll Write WriteDeflate
		WriteDeflateLevel WriteGzip WriteGzipLevel WriteTo`},
	{"github.com/danielgtaylor/huma/v2", "Context", `
		BodyReader EachHeader GetMultipartForm Header Host Method Operation Param Query RemoteAddr SetReadDeadline Status TLS URL
		Version`},
}

func TestEveryMethodIsTabledOrHarmless(t *testing.T) {
	checkMethods(t, lightLibraries(), loadTabled(t), harmless)
}

func checkMethods(t *testing.T, libs []*library.Library, scopes tabled, harmless []methodList) {
	t.Helper()
	listed := map[string]bool{}
	for _, h := range harmless {
		var untabled []string
		for name := range strings.FieldsSeq(h.types) {
			key := h.pkg + "." + name
			listed[key] = true
			for _, selection := range typeutil.IntuitiveMethodSet(scopes.lookup(key).Type(), nil) {
				if method := selection.Obj().(*types.Func); method.Exported() && !isTabled(key, method) {
					untabled = append(untabled, method.Name())
				}
			}
		}
		marked := strings.Fields(h.methods)
		assert.Empty(t, without(untabled, marked), "methods of %s that are neither tabled nor marked as harmless", h.pkg)
		assert.Empty(t, without(marked, untabled), "methods of %s that are marked as harmless, but are tabled or gone", h.pkg)
	}
	for _, lib := range libs {
		for key, entry := range lib.Types {
			if responds := entry.Role == library.Context || entry.Role == library.ResponseWriter; responds && lib.Name != library.NetHTTP {
				assert.True(t, listed[key], "the methods of %s are not looked at", key)
			}
		}
	}
}

// isTabled looks where the engine does: under the type, under the type that declares the method, and for a writer under net/http's.
func isTabled(typeKey string, method *types.Func) bool {
	recv := library.TypeOf(method.Signature().Recv().Type())
	if recv != nil && recv.Role == library.ResponseWriter && library.FuncNamed("net/http.ResponseWriter."+method.Name()) != nil {
		return true
	}
	return library.FuncNamed(typeKey+"."+method.Name()) != nil || library.FuncOf(method) != nil
}

func without(list, others []string) []string {
	list = slices.Compact(slices.Sorted(slices.Values(list)))
	return slices.DeleteFunc(list, func(name string) bool { return slices.Contains(others, name) })
}
