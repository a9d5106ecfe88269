// Package kept sends fields that another function filled. Only one that gets nothing but errors' text is known to hold it.
package kept

import (
	"encoding/json"
	"io"
	"net/http"

	"example.com/cases/shop"
)

type job struct {
	ID      string `json:"id"`
	Failure string `json:"failure"`
}

func (j *job) finish(err error) {
	j.Failure = ""
	if err != nil {
		j.Failure = "job failed: " + err.Error()
	}
}

type notice struct {
	Text string `json:"text"`
}

type Runner struct {
	jobs   map[string]*job
	notice notice
}

func (s *Runner) Run(id string) {
	err := shop.Save()
	s.jobs[id].finish(err)
	if s.notice.Text = "all is well"; err != nil {
		s.notice.Text = err.Error()
	}
}

func (s *Runner) Handle(w http.ResponseWriter, r *http.Request) {
	switch j := s.jobs[r.PathValue("id")]; r.PathValue("part") {
	case "all":
		json.NewEncoder(w).Encode(s.jobs) // want "field Failure.*rawerror"
	case "failure":
		io.WriteString(w, j.Failure) // want "rawerror"
	case "id":
		io.WriteString(w, j.ID)
	case "new":
		json.NewEncoder(w).Encode(job{ID: j.ID})
	case "general field":
		json.NewEncoder(w).Encode(s.notice)
	}
}
