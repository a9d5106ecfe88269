//problemlint:file-ignore rawerror,contenttype the admin port

package api

import (
	"net/http"

	"example.com/service/domain"
)

func Admin(w http.ResponseWriter, r *http.Request) {
	if err := domain.Load(); err != nil {
		http.Error(w, err.Error(), 500)
	}
}
