// Package made makes problems that another package sends.
package made

type Problem struct {
	Status int    `json:"-"`
	Type   string `json:"type"`
	Title  string `json:"title"`
	Detail string `json:"detail"`
}

var Gone = &Problem{Status: 410, Type: "about:blank", Title: "No such order"} // want `status phrase "Gone"`

var Right = &Problem{Status: 410, Type: "about:blank", Title: "Gone"}

func Invalid(detail string) *Problem {
	return &Problem{
		Status: 400,
		Type:   "invalid order", // want "not a URI reference"
		Title:  "Invalid order",
		Detail: detail,
	}
}

func Blank(status int, title string) *Problem {
	return &Problem{Status: status, Type: "about:blank", Title: title}
}

var ticket = map[string]any{"type": "feature request", "title": "Dark mode", "status": 1}
