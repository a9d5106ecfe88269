package main

import "github.com/problemlint/problemlint/runtime/problem"

// korean translates every text that this service can send, the built-in ones too.
// A key is a code with the part it translates, or else the English text.
var korean = problem.Messages{
	"MEMBER_NOT_FOUND.title":       "회원을 찾을 수 없습니다",
	"MEMBER_NOT_FOUND.detail":      "{memberId}번 회원이 존재하지 않습니다.",
	"MEMBER_NOT_FOUND.description": "요청한 ID를 가진 회원이 없습니다. 조회한 ID는 args.memberId에 있습니다.",
	"MEMBER_NOT_FOUND.resolution":  "ID에 오타가 없는지 확인하세요. 새 회원의 ID는 POST /api/members의 응답에 들어 있습니다.",

	"DUPLICATE_EMAIL.title":       "이미 등록된 이메일입니다",
	"DUPLICATE_EMAIL.detail":      "{email} 주소는 이미 등록되어 있습니다.",
	"DUPLICATE_EMAIL.description": "이메일 주소 하나는 회원 한 명만 쓸 수 있는데, 이 주소는 이미 사용 중입니다. 대소문자는 구분하지 않습니다.",
	"DUPLICATE_EMAIL.resolution":  "기존 계정을 사용하거나 다른 주소로 가입하세요.",

	"ORDER_NOT_FOUND.title":       "주문을 찾을 수 없습니다",
	"ORDER_NOT_FOUND.detail":      "{orderId}번 주문이 존재하지 않습니다.",
	"ORDER_NOT_FOUND.description": "요청한 ID를 가진 주문이 없습니다. 조회한 ID는 args.orderId에 있습니다.",
	"ORDER_NOT_FOUND.resolution":  "주문 확인서에 적힌 ID와 비교해 보세요.",

	"ORDER_ALREADY_SHIPPED.title":       "이미 발송된 주문입니다",
	"ORDER_ALREADY_SHIPPED.detail":      "{orderId}번 주문은 이미 발송되었습니다.",
	"ORDER_ALREADY_SHIPPED.description": "주문은 출고 전까지만 취소할 수 있는데, 이 주문은 이미 출고되었습니다.",
	"ORDER_ALREADY_SHIPPED.resolution":  "상품을 받은 뒤 반품을 신청하세요.",

	"Enter a name.":                 "이름을 입력하세요.",
	"Enter a valid email address.":  "올바른 이메일 주소를 입력하세요.",
	"Enter an age from 0 to {max}.": "나이는 0부터 {max} 사이로 입력하세요.",

	// Titles of the built-in codes.
	"Validation failed":         "입력값이 올바르지 않습니다",
	"Request could not be read": "요청을 읽을 수 없습니다",
	"Constraint violated":       "제약 조건을 위반했습니다",
	"Invalid argument":          "잘못된 값입니다",
	"Invalid format":            "형식이 올바르지 않습니다",
	"Wrong type":                "타입이 올바르지 않습니다",
	"Missing parameter":         "필수 파라미터가 없습니다",
	"Authentication required":   "인증이 필요합니다",
	"Permission denied":         "권한이 없습니다",
	"Resource not found":        "리소스를 찾을 수 없습니다",
	"Method not allowed":        "허용되지 않는 메서드입니다",
	"State conflict":            "현재 상태와 충돌합니다",
	"Content too large":         "요청이 너무 큽니다",
	"Unsupported media type":    "지원하지 않는 미디어 타입입니다",
	"Too many requests":         "요청이 너무 많습니다",
	"Request canceled":          "요청이 취소되었습니다",
	"Internal error":            "내부 오류가 발생했습니다",
	"Dependency failed":         "연동 서비스에 오류가 발생했습니다",
	"Service unavailable":       "서비스를 이용할 수 없습니다",
	"Deadline exceeded":         "처리 시간이 초과되었습니다",

	// Their details.
	"One or more fields are not valid.":                             "하나 이상의 필드가 올바르지 않습니다.",
	"The request does not have the expected shape.":                 "요청의 구조가 올바르지 않습니다.",
	"The request breaks a rule of this service.":                    "요청이 이 서비스의 규칙에 어긋납니다.",
	"A value in the request is not acceptable.":                     "요청에 허용되지 않는 값이 있습니다.",
	"Part of the request is malformed.":                             "요청의 일부가 형식에 맞지 않습니다.",
	"A value in the request has the wrong type.":                    "요청에 타입이 맞지 않는 값이 있습니다.",
	"A required parameter is missing.":                              "필수 파라미터가 빠져 있습니다.",
	"The request has no valid credentials.":                         "요청에 유효한 인증 정보가 없습니다.",
	"You are not allowed to do this.":                               "이 작업을 수행할 권한이 없습니다.",
	"Nothing exists at this address.":                               "이 주소에는 리소스가 없습니다.",
	"This resource does not support the request's method.":          "이 리소스는 요청한 메서드를 지원하지 않습니다.",
	"The request conflicts with the current state of the resource.": "요청이 리소스의 현재 상태와 충돌합니다.",
	"The request body is too large.":                                "요청 본문이 너무 큽니다.",
	"The format of the request body is not supported.":              "요청 본문의 형식을 지원하지 않습니다.",
	"You have sent too many requests.":                              "너무 많은 요청을 보냈습니다.",
	"The client went away before the answer was ready.":             "응답이 준비되기 전에 클라이언트가 연결을 끊었습니다.",
	"An unexpected error occurred.":                                 "예기치 않은 오류가 발생했습니다.",
	"A service that this one depends on has failed.":                "이 서비스가 의존하는 다른 서비스에서 오류가 발생했습니다.",
	"The service cannot take requests at the moment.":               "지금은 요청을 처리할 수 없습니다.",
	"The request took too long.":                                    "요청을 처리하는 데 시간이 너무 오래 걸렸습니다.",

	// The messages of DecodeJSON and Param.
	"The request body must be application/json.":    "요청 본문은 application/json이어야 합니다.",
	"The request body is not well formed.":          "요청 본문의 문법이 올바르지 않습니다.",
	"The request body is empty.":                    "요청 본문이 비어 있습니다.",
	"This value is required.":                       "필수 값입니다.",
	"This value does not have the expected format.": "형식에 맞지 않는 값입니다.",
	"This number is out of range.":                  "허용 범위를 벗어난 숫자입니다.",
	"This value must be a string.":                  "문자열이어야 합니다.",
	"This value must be true or false.":             "true 또는 false여야 합니다.",
	"This value must be an integer.":                "정수여야 합니다.",
	"This value must be a number.":                  "숫자여야 합니다.",
	"This value must be a list.":                    "배열이어야 합니다.",
	"This value must be an object.":                 "객체여야 합니다.",

	// The advice on the built-in codes' guide pages.
	"Correct each field that is listed under errors, and send the request again.":           "errors에 나열된 필드를 모두 고친 뒤 다시 요청하세요.",
	"Compare the request with the API's documentation, correct it, and send it again.":      "API 문서와 비교해 요청을 고친 뒤 다시 보내세요.",
	"Wait for the time in the Retry-After header, if there is one, and try again.":          "Retry-After 헤더가 있으면 그 시간만큼 기다린 뒤 다시 시도하세요.",
	"Try again later. If it keeps happening, report it with the traceId from the response.": "잠시 후 다시 시도하세요. 문제가 계속되면 응답의 traceId와 함께 알려 주세요.",
	"Sign in or renew your credentials, and send them with the request.":                    "로그인하거나 인증 정보를 갱신한 뒤 요청에 포함해 보내세요.",
	"Ask the owner of the resource for access.":                                             "리소스 소유자에게 접근 권한을 요청하세요.",
	"Check the path and the identifiers in it.":                                             "경로와 그 안의 식별자를 확인하세요.",
	"Use one of the methods in the Allow header.":                                           "Allow 헤더에 있는 메서드 중 하나를 사용하세요.",
	"Fetch the resource again, and retry if the change still applies.":                      "리소스를 다시 조회하고, 변경이 여전히 필요하면 다시 시도하세요.",
	"Send less data, or split it over several requests.":                                    "데이터를 줄이거나 여러 요청으로 나누어 보내세요.",
	"Send the body in a supported format, and name it in the Content-Type header.":          "지원하는 형식으로 본문을 보내고, Content-Type 헤더에 그 형식을 지정하세요.",
	"Allow more time. Check whether the request took effect before you repeat it.":          "대기 시간을 늘리세요. 다시 보내기 전에 요청이 이미 처리되었는지 확인하세요.",

	// The guide pages themselves.
	"language.name":          "한국어",
	"Language":               "언어",
	"Error reference":        "오류 안내",
	"Errors of this service": "이 서비스의 오류",
	"General errors":         "공통 오류",
	"What happened":          "발생 원인",
	"How to resolve it":      "해결 방법",
	"More help":              "추가 도움말",
	"Code":                   "코드",
	"Name":                   "이름",
	"Type":                   "유형",

	"When you ask for help, quote the traceId from the response.":                           "문의할 때는 응답에 있는 traceId를 함께 알려 주세요.",
	"Each error from this service has a code, and a type that leads to one of these pages.": "이 서비스의 모든 오류에는 코드가 있으며, type은 아래 페이지 중 하나로 연결됩니다.",
}
