// Package member is the bounded context of people who have signed up. Like every
// domain package it has error codes, and knows nothing of HTTP.
package member

import (
	"net/mail"
	"strings"
	"sync"

	"github.com/problemlint/problemlint/runtime/errcode"
)

const (
	// NotFound means that no member has the given id.
	NotFound errcode.ErrorCode = "MEMBER_NOT_FOUND"
	// DuplicateEmail means that another member already has the email address.
	DuplicateEmail errcode.ErrorCode = "DUPLICATE_EMAIL"
)

const maxAge = 150

// A Member is a person who has signed up.
type Member struct {
	ID    int    `json:"id"`
	Name  string `json:"name"`
	Email string `json:"email"`
	Age   int    `json:"age"`
}

func (m Member) validate() error {
	var rejected []errcode.FieldError
	if strings.TrimSpace(m.Name) == "" {
		rejected = append(rejected, errcode.FieldError{Field: "name", Code: "REQUIRED", Message: "Enter a name."})
	}
	if address, err := mail.ParseAddress(m.Email); err != nil || address.Address != m.Email {
		rejected = append(rejected, errcode.FieldError{Field: "email", Code: "EMAIL", Message: "Enter a valid email address."})
	}
	if m.Age < 0 || m.Age > maxAge {
		rejected = append(rejected, errcode.FieldError{
			Field: "age", Code: "RANGE", Message: "Enter an age from 0 to {max}.", Params: map[string]any{"max": maxAge},
		})
	}
	return errcode.Invalid(rejected...)
}

// A Directory keeps members in memory.
type Directory struct {
	mu      sync.Mutex
	members []Member
}

// NewDirectory returns a directory that holds member 1.
func NewDirectory() *Directory {
	return &Directory{members: []Member{{ID: 1, Name: "First Member", Email: "taken@example.com", Age: 30}}}
}

// Find returns the member with the given id.
func (d *Directory) Find(id int) (Member, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if id < 1 || id > len(d.members) {
		return Member{}, errcode.New(NotFound, "Member {memberId} does not exist.", "memberId", id)
	}
	return d.members[id-1], nil
}

// Register adds m, and returns it with its id.
func (d *Directory) Register(m Member) (Member, error) {
	if err := m.validate(); err != nil {
		return Member{}, err
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, other := range d.members {
		if strings.EqualFold(other.Email, m.Email) {
			return Member{}, errcode.New(DuplicateEmail, "{email} is already registered.", "email", m.Email)
		}
	}
	m.ID = len(d.members) + 1
	d.members = append(d.members, m)
	return m, nil
}
