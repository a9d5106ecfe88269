package signals

import (
	"log"
	"net/http"

	"example.com/cases/missingreturn/signals/guard"
	"example.com/cases/shop"
	"example.com/httpkit"
)

func Honoured(w http.ResponseWriter, r *http.Request) {
	if !httpkit.Authorized(w, r) || guard.Admin(w, r) != nil {
		return
	}
	in, ok := guard.Decode[shop.Order](w, r)
	if !ok {
		return
	}
	if guard.Order(w, in.ID) == nil || guard.Failed(w, shop.Save()) {
		return
	}
	guard.Reply(w, 200, "ok")
}

func BooleanDropped(w http.ResponseWriter, r *http.Request) {
	in, _ := guard.Decode[shop.Order](w, r) // want "missingreturn"
	guard.Reply(w, 200, in.ID)
}

func BooleanInverted(w http.ResponseWriter, r *http.Request) {
	if !guard.Failed(w, shop.Save()) { // want "missingreturn"
		return
	}
	guard.Reply(w, 200, "ok")
}

func ErrorOnlyLogged(w http.ResponseWriter, r *http.Request) {
	if err := guard.Admin(w, r); err != nil { // want "missingreturn"
		log.Print(err)
	}
	guard.Reply(w, 200, "ok")
}

func AnsweredTwice(w http.ResponseWriter, r *http.Request) {
	if guard.Admin(w, r) != nil { // want "missingreturn"
		guard.Reply(w, 403, "denied")
	}
}

func CannotTell(w http.ResponseWriter, r *http.Request) {
	guard.Silent(w, r) // want "missingreturn"
	guard.Reply(w, 200, "ok")
}

func DroppedLast(w http.ResponseWriter, r *http.Request) { guard.Failed(w, shop.Save()) }

func GeneralHelper(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		guard.Reply(w, 400, "empty") // want "missingreturn"
	}
	guard.Reply(w, 200, "ok")
}

func WorkAfterSuccess(w http.ResponseWriter, r *http.Request) {
	guard.Reply(w, 202, "accepted")
	shop.Save()
}

func Dependency(w http.ResponseWriter, r *http.Request) {
	httpkit.Authorized(w, r) // want "missingreturn"
	httpkit.JSON(w, 200, "ok")
}

func both(w http.ResponseWriter, r *http.Request) bool {
	return httpkit.Authorized(w, r) && guard.Admin(w, r) == nil
}

func TwoDeep(w http.ResponseWriter, r *http.Request) {
	if both(w, r) {
		guard.Reply(w, 200, "ok")
	}
}

func faulty(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength == 0 {
		guard.Reply(w, 400, "empty") // want "missingreturn"
	}
	guard.Reply(w, 200, "ok")
}

func OneFindingInsideTheHelper(w http.ResponseWriter, r *http.Request) { faulty(w, r) }
