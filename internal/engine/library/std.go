package library

import (
	"go/types"
	"strings"

	"github.com/problemlint/problemlint/internal/project"
)

func std() *Library {
	l := &Library{Name: "std", Types: map[string]Type{}}

	l.add("errors", "New", Func{Result: NewError, From: args(1)})
	l.add("errors", "Join", Func{Result: Wrap, From: args(1)})
	l.add("errors", "Unwrap", Func{Result: Wrap, From: args(1), Unwraps: true})
	l.add("errors", "Is", Func{Result: Is})
	l.add("errors", "As", Func{Result: As, Into: 2})
	l.add("errors", "AsType", Func{Result: As})

	l.add("fmt", "Errorf", Func{Result: NewError, From: args(1, 2)})
	l.add("fmt", "Sprint Sprintln", Func{Result: Text, From: args(1)})
	l.add("fmt", "Sprintf Append Appendln", Func{Result: Text, From: args(1, 2)})
	l.add("fmt", "Appendf", Func{Result: Text, From: args(1, 2, 3)})
	l.add("fmt", "Fprint Fprintln", Func{Result: Append, Into: 1, From: args(2)})
	l.add("fmt", "Fprintf", Func{Result: Append, Into: 1, From: args(2, 3)})
	l.add("fmt", "Sscan Sscanf", Func{Result: Decode, From: args(1)})

	l.add("io", "WriteString Copy CopyN CopyBuffer", Func{Result: Append, Into: 1, From: args(2)})
	l.add("io", "Writer.Write StringWriter.WriteString", Func{Result: Append, Into: Recv, From: args(1)})
	l.add("io", "WriterTo.WriteTo", Func{Result: Append, Into: 1, From: args(Recv)})
	l.add("io", "ReadAll", Func{Result: Decode, From: args(1)})
	l.add("io/ioutil", "ReadAll", Func{Result: Decode, From: args(1)})
	l.add("io", "ReadFull", Func{Result: Decode, From: args(1), Into: 2})
	l.add("io", "Reader.Read", Func{Result: Decode, From: args(Recv), Into: 1})
	l.add("io", "LimitReader NopCloser TeeReader", Func{Result: Alias, From: args(1)})

	for _, buffer := range []string{"bytes.Buffer", "strings.Builder", "bufio.Writer"} {
		l.add(buffer, "Write WriteString", Func{Result: Append, Into: Recv, From: args(1)})
	}
	l.add("bytes.Buffer", "ReadFrom", Func{Result: Decode, From: args(1), Into: Recv})
	l.add("bytes", "Buffer.WriteTo Reader.WriteTo", Func{Result: Append, Into: 1, From: args(Recv)})
	l.add("bytes.Buffer", "Bytes String", Func{Result: Alias, From: args(Recv)})
	l.add("strings.Builder", "String", Func{Result: Alias, From: args(Recv)})
	l.add("bytes", "NewBuffer NewBufferString NewReader Clone TrimSpace", Func{Result: Alias, From: args(1)})
	l.add("strings", "Contains HasPrefix HasSuffix EqualFold", Func{Result: Searches})
	l.add("strings", "NewReader Clone", Func{Result: Alias, From: args(1)})
	l.add("bufio", "NewWriter NewWriterSize NewReader NewReaderSize NewScanner", Func{Result: Alias, From: args(1)})
	l.add("bufio", "Scanner.Err Reader.ReadString Reader.ReadBytes Reader.ReadLine", Func{Result: Decode, From: args(Recv)})
	l.add("slices", "Clone Values Collect Sorted Compact", Func{Result: Alias, From: args(1)})
	l.add("maps", "Clone", Func{Result: Alias, From: args(1)})
	l.add("maps", "Copy", Func{Result: Put, Into: 1, From: args(2)})
	l.add("cmp", "Or", Func{Result: Get, From: args(1)})

	for _, format := range []string{"compress/gzip", "compress/flate", "compress/zlib"} {
		l.add(format, "NewWriter", Func{Result: Alias, From: args(1)})
		l.add(format, "NewReader", Func{Result: Decode, From: args(1)})
		l.add(format, "Writer.Write", Func{Result: Append, Into: Recv, From: args(1)})
	}
	l.add("encoding/csv", "NewReader", Func{Result: Alias, From: args(1)})
	l.add("encoding/csv", "Reader.Read Reader.ReadAll", Func{Result: Decode, From: args(Recv)})
	for _, format := range []string{
		"encoding/json", "encoding/xml",
		"github.com/goccy/go-json", "github.com/segmentio/encoding/json", "gopkg.in/yaml.v3", "go.yaml.in/yaml/v3",
	} {
		l.add(format, "Marshal", Func{Result: Encode, From: args(1), Encoding: AsData})
		l.add(format, "NewEncoder NewDecoder", Func{Result: Alias, From: args(1)})
		l.add(format, "Encoder.Encode", Func{Result: Append, Into: Recv, From: args(1), Encoding: AsData})
		l.add(format, "Decoder.Decode", Func{Result: Decode, From: args(Recv), Into: 1})
		l.add(format, "Unmarshal", Func{Result: Decode, From: args(1), Into: 2})
		if !strings.Contains(format, "yaml") {
			l.add(format, "MarshalIndent", Func{Result: Encode, From: args(1), Encoding: AsData})
		}
	}
	l.add("encoding/json", "Decoder.Token Number.Int64 Number.Float64", Func{Result: Decode, From: args(Recv)})

	for _, template := range []string{"html/template", "text/template"} {
		l.add(template, "Template.Execute", Func{Result: Append, Into: 1, From: args(2), Encoding: AsTemplate})
		l.add(template, "Template.ExecuteTemplate", Func{Result: Append, Into: 1, From: args(3), Encoding: AsTemplate})
		l.add(template, "HTMLEscape JSEscape", Func{Result: Append, Into: 1, From: args(2)})
	}

	l.add("net/url", "Values.Set Values.Add", Func{Result: Put, Into: Recv, Key: 1, From: args(2)})
	l.add("net/url", "Values.Get", Func{Result: Get, From: args(Recv), Key: 1})
	l.add("net/url", "Values.Encode URL.String URL.RequestURI", Func{Result: Text, From: args(Recv)})
	l.add("time", "Parse ParseInLocation", Func{Result: Decode, From: args(2)})
	l.add("time", "LoadLocation", Func{Result: Decode, From: args(1)})
	l.add("strconv", "Atoi ParseInt ParseUint ParseFloat ParseBool Unquote", Func{Result: Decode, From: args(1)})

	l.add("runtime/debug", "Stack", Func{Result: Stack})
	l.add("runtime", "Caller CallersFrames FuncForPC Frames.Next Func.Name Func.FileLine", Func{Result: Stack})
	l.add("runtime", "Stack", Func{Result: Stack, Into: 1})
	l.add("runtime", "Callers", Func{Result: Stack, Into: 2})
	l.add("runtime/pprof", "Profile.WriteTo", Func{Result: Stack, Into: 1})

	l.add("context", "Context.Err Cause", Func{Result: Ended})
	l.add("os", "Exit", Func{NoReturn: true})
	l.add("runtime", "Goexit", Func{NoReturn: true})
	l.add("log", "Fatal Fatalf Fatalln Panic Panicf Panicln", Func{NoReturn: true})
	l.add("log.Logger", "Fatal Fatalf Fatalln Panic Panicf Panicln", Func{NoReturn: true})

	for _, name := range []string{"encoding/json.SyntaxError", "encoding/json.UnmarshalTypeError", "strconv.NumError", "net/http.MaxBytesError"} {
		l.Types[name] = Type{Role: InputError}
	}
	return l
}

// IsStandard reports whether path is a package of the standard library.
func IsStandard(path string) bool { return project.IsStandard(path) }

// ReadsOutside reports whether the standard package at path yields data from outside the process,
// whatever its arguments are.
func ReadsOutside(path string) bool { return outside[path] }

var outside = set("os os/exec io/fs io/ioutil embed database/sql net net/http net/smtp net/rpc syscall")

func set(words string) map[string]bool {
	members := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		members[word] = true
	}
	return members
}

// FuncReadsOutside is like [ReadsOutside], and knows the functions that differ from their packages.
func FuncReadsOutside(fn *types.Func) bool {
	if fn == nil || fn.Pkg() == nil {
		return false
	}
	return ReadsOutside(fn.Pkg().Path()) != unlikeTheirPackage[Key(fn)]
}

var unlikeTheirPackage = set(`net.ParseIP net.ParseCIDR net.ParseMAC net.SplitHostPort net.JoinHostPort
	net/http.ParseTime net/http.ParseCookie net/http.ParseSetCookie net/http.ParseHTTPVersion
	net/http.Request.ParseForm net/http.Request.ParseMultipartForm
	html/template.ParseFiles html/template.ParseGlob html/template.ParseFS
	text/template.ParseFiles text/template.ParseGlob text/template.ParseFS
	html/template.Template.ParseFiles html/template.Template.ParseGlob html/template.Template.ParseFS
	text/template.Template.ParseFiles text/template.Template.ParseGlob text/template.Template.ParseFS
	path/filepath.Abs path/filepath.Glob path/filepath.EvalSymlinks path/filepath.Walk path/filepath.WalkDir
	archive/zip.OpenReader crypto/tls.Dial crypto/tls.LoadX509KeyPair plugin.Open`)

// Translates reports whether the package at path words texts in the client's language.
func Translates(path string) bool { return translators[path] }

var translators = set("golang.org/x/text/message github.com/nicksnyder/go-i18n/v2/i18n github.com/leonelquinteros/gotext")
