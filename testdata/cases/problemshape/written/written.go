// Package written has problems that are judged where they are written.
package written

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"

	"example.com/cases/rfc"
	"example.com/cases/shop"
	"example.com/httpkit"
)

func send(w http.ResponseWriter, status int, p rfc.Problem) {
	w.Header().Set("Content-Type", rfc.MediaType)
	w.WriteHeader(status)
	json.NewEncoder(w).Encode(p)
}

func sendOwnStatus(w http.ResponseWriter, p rfc.Problem) { send(w, p.Status, p) }

func sendStatus(w http.ResponseWriter, status int) {
	send(w, status, rfc.Problem{Type: "about:blank", Title: http.StatusText(status), Status: status})
}

var titles = map[string]map[string]string{"ko": {"gone": "사라짐"}}

func translate(language, key string) string { return titles[language][key] }

func Members(w http.ResponseWriter, r *http.Request) {
	switch r.PathValue("member") {
	case "status differs":
		send(w, 400, rfc.Problem{Type: "/problems/gone", Title: "Gone", Status: 410}) // want "problemshape"
	case "status from the problem":
		sendOwnStatus(w, rfc.Problem{Type: "/problems/gone", Title: "Gone", Status: 410})
	case "one status for both":
		sendStatus(w, 410)
	case "no member is required":
		send(w, 410, rfc.Problem{Status: 410})
	case "formatted title":
		send(w, 410, rfc.Problem{Type: "/problems/gone", Title: fmt.Sprintf("Order %s is gone", r.PathValue("id")), Status: 410}) // want "problemshape"
	case "error as title":
		send(w, 500, rfc.Problem{Type: "/problems/internal", Title: shop.Save().Error(), Status: 500}) // want "problemshape"
	case "translated title":
		send(w, 410, rfc.Problem{Type: "/problems/gone", Title: translate(r.Header.Get("Accept-Language"), "gone"), Status: 410})
	case "blank with the phrase":
		send(w, 404, rfc.Problem{Type: "about:blank", Title: "Not Found", Status: 404})
	case "blank with another title":
		send(w, 404, rfc.Problem{Type: "about:blank", Title: "No such order", Status: 404}) // want "problemshape"
	case "type with spaces":
		send(w, 404, rfc.Problem{Type: "order not found", Title: "No such order", Status: 404}) // want "problemshape"
	case "type with a bad escape":
		send(w, 404, rfc.Problem{Type: "/problems/100%", Title: "No such order", Status: 404}) // want "problemshape"
	case "absolute type":
		send(w, 404, rfc.Problem{Type: "https://example.com/problems#order", Title: "No such order", Status: 404})
	case "urn":
		send(w, 404, rfc.Problem{Type: "urn:shop:error:order", Title: "No such order", Status: 404})
	}
}

func Bodies(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", rfc.MediaType)
	w.WriteHeader(404)
	switch r.PathValue("body") {
	case "map":
		json.NewEncoder(w).Encode(map[string]any{"type": "about:blank", "title": "Not Found", "status": 404})
	case "map with another status":
		json.NewEncoder(w).Encode(map[string]any{"type": "/problems/gone", "title": "Gone", "status": 410}) // want "problemshape"
	case "marshalled":
		body, _ := json.Marshal(&rfc.Problem{Type: "about:blank", Title: "Not Found", Status: 404})
		w.Write(body)
	case "marshalled with another status":
		body, _ := json.Marshal(&rfc.Problem{Type: "/problems/gone", Title: "Gone", Status: 410})
		w.Write(body) // want "problemshape"
	case "another struct":
		json.NewEncoder(w).Encode(shop.Order{}) // want "problemshape"
	case "a list of problems":
		json.NewEncoder(w).Encode([]rfc.Problem{{Status: 404}}) // want "problemshape"
	case "a problem in an envelope":
		json.NewEncoder(w).Encode(map[string]any{"error": rfc.Problem{Status: 404}}) // want "problemshape"
	case "prose":
		io.WriteString(w, "not found") // want "problemshape"
	case "written out":
		io.WriteString(w, `{"type":"about:blank","title":"Not Found","status":404}`)
	case "unreadable":
		stored, _ := os.ReadFile("404.json")
		w.Write(stored)
	}
}

func OtherMediaType(w http.ResponseWriter, r *http.Request) {
	httpkit.JSON(w, 404, map[string]string{"error": "missing"})
}
