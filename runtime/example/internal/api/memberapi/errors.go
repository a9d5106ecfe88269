package memberapi

import (
	"net/http"

	"github.com/problemlint/problemlint/runtime/example/internal/domain/member"
	"github.com/problemlint/problemlint/runtime/problem"
)

// Errors maps the codes of package member.
var Errors = problem.Table{
	member.NotFound: {
		Status: http.StatusNotFound, Seq: 1, Title: "Member not found",
		Description: "No member has the id in the request. The id that was looked up is in args.memberId.",
		Resolution:  "Check the id for a typing mistake. A new member's id is in the response to POST /api/members.",
	},
	member.DuplicateEmail: {
		Status: http.StatusConflict, Seq: 1, Title: "Email already registered",
		Description: "Each email address can belong to only one member, and this one is taken. Letter case is ignored.",
		Resolution:  "Use the existing membership, or sign up with another address.",
	},
}
