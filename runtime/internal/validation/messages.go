package validation

import (
	"cmp"
	"reflect"
	"strconv"
	"strings"

	"github.com/problemlint/problemlint/runtime/errcode"
)

// bounds holds the tags whose parameter is a limit, with the words for it.
var bounds = map[string]string{
	"min": "at least", "gte": "at least", "max": "at most", "lte": "at most",
	"gt": "more than", "lt": "less than", "len": "exactly",
}

var messages = map[string]string{
	"required": "This value is required.",
	"email":    "This value must be an email address.",
	"url":      "This value must be a URL.",
	"http_url": "This value must be an HTTP or HTTPS URL.",
	"uuid":     "This value must be a UUID.",
	"uuid4":    "This value must be a version 4 UUID.",
	"e164":     "This value must be a phone number in E.164 format.",
	"alpha":    "This value must have only letters.",
	"alphanum": "This value must have only letters and digits.",
	"numeric":  "This value must be a number.",
	"unique":   "This value must not have duplicates.",
}

// describe words a failure. Only parameters that are known to be data are sent:
// those of tags such as eqfield are the names of Go fields.
func describe(failure Failure) errcode.FieldError {
	tag, param := failure.Tag(), failure.Param()
	if strings.Contains(tag, "|") {
		tag = "any_of" // the tag is the whole expression, parameters included
	}
	field := errcode.FieldError{Code: strings.ToUpper(tag), MessageKey: "validation." + tag}
	switch bound := bounds[tag]; {
	case strings.HasPrefix(tag, "required"):
		field.Message = messages["required"]
	case tag == "oneof":
		field.Message, field.Params = "This value must be one of: {values}.", map[string]any{"values": param}
	case bound != "" && param != "":
		field.Params = map[string]any{"limit": param}
		if limit, err := strconv.ParseFloat(param, 64); err == nil {
			field.Params["limit"] = limit
		}
		switch failure.Kind() {
		case reflect.String:
			field.Message = "The number of characters must be " + bound + " {limit}."
			field.MessageKey += ".length"
		case reflect.Slice, reflect.Array, reflect.Map:
			field.Message = "The number of items must be " + bound + " {limit}."
			field.MessageKey += ".items"
		default:
			field.Message = "This value must be " + bound + " {limit}."
		}
	default:
		field.Message = cmp.Or(messages[tag], "This value is not valid.")
	}
	return field
}
