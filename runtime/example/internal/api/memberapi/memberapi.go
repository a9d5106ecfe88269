// Package memberapi serves package member over HTTP.
package memberapi

import (
	"fmt"
	"net/http"
	"strconv"

	"github.com/problemlint/problemlint/runtime/example/internal/api/respond"
	"github.com/problemlint/problemlint/runtime/example/internal/domain/member"
	"github.com/problemlint/problemlint/runtime/problem"
)

// An API holds the handlers for members.
type API struct{ Members *member.Directory }

// Get answers with one member.
func (a API) Get(w http.ResponseWriter, r *http.Request) error {
	id, err := problem.Param("id", r.PathValue("id"), strconv.Atoi)
	if err != nil {
		return err
	}
	found, err := a.Members.Find(id)
	if err != nil {
		return fmt.Errorf("finding the member: %w", err)
	}
	return respond.JSON(w, http.StatusOK, found)
}

// Create signs a member up.
func (a API) Create(w http.ResponseWriter, r *http.Request) error {
	var applicant member.Member
	if err := problem.DecodeJSON(r, &applicant); err != nil {
		return err
	}
	created, err := a.Members.Register(applicant)
	if err != nil {
		return fmt.Errorf("registering the member: %w", err)
	}
	w.Header().Set("Location", "/api/members/"+strconv.Itoa(created.ID))
	return respond.JSON(w, http.StatusCreated, created)
}
