package generated

// static int answer(void) { return 42; }
import "C"

import (
	"net/http"

	"example.com/cases/shop"
)

// Native is in a cgo file, which is an ordinary file although the compiler sees a generated one.
func Native(w http.ResponseWriter, r *http.Request) {
	if err := shop.Reserve(int(C.answer())); err != nil {
		http.Error(w, err.Error(), 500) // want "rawerror"
	}
}
