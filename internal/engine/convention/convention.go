// Package convention answers: what does this name say, when nothing else does?
//
// It holds every name that the engine trusts. A name is the last evidence, after the configuration,
// the library tables, the callee's summary and its types. It never overrides a body that can be read.
//
// Two kinds of name need no row. The methods of the standard library's interfaces (String, Write, MarshalJSON,
// ServeHTTP) are part of a type. The members of a document ("status", "detail") are what the client sees.
package convention

import "regexp"

// A Convention is a kind of name that Go programmers use with one meaning.
type Convention struct {
	Name    string
	Reason  string // why the name is the only evidence
	Example string
	Counter string // a name that looks alike, and does not count
	Pattern *regexp.Regexp
}

// Matches reports whether name follows the convention.
func (c *Convention) Matches(name string) bool { return c.Pattern.MatchString(name) }

// All lists the conventions.
var All = []*Convention{Error, Unwrap, StackTrace, ErrorCode, ErrorKind, CodeField, StatusCode, Message, Validate, Parse, Translate}

// The conventions.
var (
	Error = &Convention{
		Name:    "Error",
		Reason:  "the method that gives an error's text, which an interface hides",
		Example: "Error", Counter: "Errorf",
		Pattern: regexp.MustCompile(`^Error$`),
	}
	Unwrap = &Convention{
		Name:    "Unwrap",
		Reason:  "the method that gives an error's cause, which no interface declares",
		Example: "Unwrap", Counter: "Because",
		Pattern: regexp.MustCompile(`^(Unwrap|Cause)$`),
	}
	StackTrace = &Convention{
		Name:    "StackTrace",
		Reason:  "the method by which an error of another module gives its stack",
		Example: "StackTrace", Counter: "StackSize",
		Pattern: regexp.MustCompile(`^(Stack|Stack[tT]race|StackFrames|ErrorStack|Callers)$`),
	}
	ErrorCode = &Convention{
		Name:    "ErrorCode",
		Reason:  "the type of a service's codes, which may be declared before any error carries one",
		Example: "ErrorCode", Counter: "CountryCode",
		Pattern: regexp.MustCompile(`(?i)err(or)?_?code$`),
	}
	ErrorKind = &Convention{
		Name:    "ErrorKind",
		Reason:  "a type that no error carries and that a table gives statuses, as it may give a country or a state of health",
		Example: "ErrorKind", Counter: "DefaultType",
		Pattern: regexp.MustCompile(`([eE]rr(or)?s?|[pP]roblem|Fault|[fF]ailure)(Codes?|Kind|Type|Reason|Class|Category)$`),
	}
	CodeField = &Convention{
		Name:    "Code",
		Reason:  "the field of an error that holds its code, where the type is a plain string or number",
		Example: "Code", Counter: "ZipCode",
		Pattern: regexp.MustCompile(`(?i)^(err(or)?_?|app_?|api_?|biz_?)?code$`),
	}
	StatusCode = &Convention{
		Name:    "StatusCode",
		Reason:  "the field or method that gives an error's HTTP status, which is written in another package",
		Example: "StatusCode", Counter: "ExitStatus",
		Pattern: regexp.MustCompile(`(?i)^(get|http_?)?status(_?code)?$|^http_?code$`),
	}
	Message = &Convention{
		Name:    "Message",
		Reason:  "the field of an error that holds words for the client, and not data for the log",
		Example: "Message", Counter: "Query",
		Pattern: regexp.MustCompile(`(?i)message|msg|detail|description|title|reason|text|^err(or)?$`),
	}
	Validate = &Convention{
		Name:    "Validate",
		Reason:  "a function that only checks or reads its data, behind an interface; it never excuses a 5xx",
		Example: "Validate", Counter: "Invalidate",
		Pattern: regexp.MustCompile(`^([vV]alidate|[pP]arse|[dD]ecode|[uU]nmarshal)|Validator$`),
	}
	Parse = &Convention{
		Name:    "Parse",
		Reason:  "a function of another module whose error describes its arguments; it never excuses a 5xx",
		Example: "VerifyToken", Counter: "Sparse",
		Pattern: regexp.MustCompile(`Pars(e|ing)|^(Must|Should)?(Un[mM]arshal|Deseriali[sz]e|Decode|Bind|Verify|Compile|Convert|CheckSignature|To(Int|Uint|Bool|Float|Time|Duration))|Unescape$|From(Hex|String|Bytes)$`),
	}
	Translate = &Convention{
		Name:    "Translate",
		Reason:  "a function that words a text in the client's language, which it looks up in files",
		Example: "Translate", Counter: "Transfer",
		Pattern: regexp.MustCompile(`^(T|Tr|Ts|Tc|Tf|Get[tT]ext)$|(?i)translat|locali[sz]e`),
	}
)
