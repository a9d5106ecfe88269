package problem_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/text/language"

	"github.com/problemlint/problemlint/runtime/errcode"
	"github.com/problemlint/problemlint/runtime/problem"
)

var messages = map[language.Tag]problem.Messages{
	language.Korean: {
		"language.name":         "한국어",
		"ORDER_NOT_FOUND.title": "주문 없음", "ORDER_NOT_FOUND.detail": "{orderId}번 주문이 없습니다.",
		"Lost.": "분실", "order.late": "늦음", "At most {max}.": "최대 {max}.", "field.required": "필수", "NOT_MAPPED.title": "아님",
	},
	language.German:             {"Order not found": "Bestellung fehlt"},
	language.TraditionalChinese: {"Order not found": "找不到訂單"},
}

func TestLanguageNegotiation(t *testing.T) {
	s := newService(t, problem.Options{Messages: messages})
	for header, want := range map[string]string{
		"":                          "en",
		"ko":                        "ko",
		"KO-kr":                     "ko",
		"fr":                        "en",
		"zh-TW":                     "zh-Hant",
		"de-AT, ko":                 "de",
		"ko;q=0.5, de;q=0.6":        "de",
		"fr, sw, ko;q=0.1":          "ko",
		"en-GB, ko;q=0.9":           "en",
		"ko;q=0":                    "en",
		"*, ko;q=0.5":               "en",
		"gsw, ko;q=0.1":             "ko",
		"gsw":                       "de",
		"gsw, de;q=0":               "en",
		"de-AT, de;q=0":             "en",
		"*, en;q=0":                 "de",
		"not a tag, de;q=x, ko;q=1": "ko",
	} {
		got := s.answer(errNoOrder, "Accept-Language", header)
		assert.Equal(t, want, got.Header().Get("Content-Language"), header)
		assert.Equal(t, "Accept, Accept-Language", got.Header().Get("Vary"))
	}
}

func TestTranslation(t *testing.T) {
	s := newService(t, problem.Options{Messages: messages})
	korean := func(err error) answer { return s.answer(err, "Accept-Language", "ko") }

	got := korean(errNoOrder)
	assert.Equal(t, "주문 없음", got.members["title"])
	assert.Equal(t, "7번 주문이 없습니다.", got.members["detail"])
	assert.Equal(t, "늦음", korean(&problem.Problem{Code: orderNotFound, MessageKey: "order.late"}).members["detail"])
	assert.Equal(t, "분실", korean(errcode.New(orderNotFound, "Lost.")).members["detail"])
	assert.Equal(t, "Bad Request", korean(notMapped).members["title"])
	assert.JSONEq(t, `[{"field":"a","message":"최대 3.","params":{"max":3}},{"field":"b","message":"필수","message_key":"field.required"}]`,
		korean(errcode.Invalid(
			errcode.FieldError{Field: "a", Message: "At most {max}.", Params: map[string]any{"max": 3}},
			errcode.FieldError{Field: "b", Message: "Required.", MessageKey: "field.required"},
		)).member("errors"))

	untranslated := korean(orderShipped)
	assert.Equal(t, "Order shipped", untranslated.members["title"])
	assert.Equal(t, "en", untranslated.Header().Get("Content-Language"))
}

func TestFallbackLanguage(t *testing.T) {
	s := newService(t, problem.Options{Language: language.Korean, Messages: messages})
	assert.Equal(t, "주문 없음", s.answer(errNoOrder, "Accept-Language", "fr").members["title"])
	german := s.answer(errNoOrder, "Accept-Language", "de")
	assert.Equal(t, "Bestellung fehlt", german.members["title"])
	assert.Equal(t, "7번 주문이 없습니다.", german.members["detail"])
}

func TestLanguageWithNoMessagesKeepsTheSourceTexts(t *testing.T) {
	s := newService(t, problem.Options{Language: language.Korean, Messages: map[language.Tag]problem.Messages{
		language.Korean: messages[language.Korean], language.English: nil,
	}})
	got := s.answer(errNoOrder, "Accept-Language", "en-US")
	assert.Equal(t, "Order not found", got.members["title"])
	assert.Equal(t, "en", got.Header().Get("Content-Language"))
}

func TestMapperIsToldTheLanguage(t *testing.T) {
	s := newService(t, problem.Options{Messages: messages}, mapperFunc(func(lang language.Tag) problem.Problem {
		return problem.Problem{Code: orderShipped, Detail: lang.String()}
	}))
	got := s.answer(io.ErrShortWrite, "Accept-Language", "de-CH")
	assert.Equal(t, "de", got.members["detail"])
	assert.Equal(t, "de", got.Header().Get("Content-Language"))
}
