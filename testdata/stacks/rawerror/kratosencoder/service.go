// Package kratosencoder has error encoders that ask kratos for an error's message.
package kratosencoder

import (
	"encoding/json"
	"net/http"

	"github.com/go-kratos/kratos/v2/errors"
	khttp "github.com/go-kratos/kratos/v2/transport/http"
)

func telling(w http.ResponseWriter, _ *http.Request, err error) {
	json.NewEncoder(w).Encode(map[string]string{"msg": errors.FromError(err).Message}) // want "rawerror"
}

func careful(w http.ResponseWriter, _ *http.Request, err error) {
	if known := new(errors.Error); errors.As(err, &known) {
		json.NewEncoder(w).Encode(map[string]string{"msg": errors.FromError(err).Message})
	}
}

func New() (*khttp.Server, *khttp.Server) {
	return khttp.NewServer(khttp.ErrorEncoder(telling)), khttp.NewServer(khttp.ErrorEncoder(careful))
}
