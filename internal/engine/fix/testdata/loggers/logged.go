package loggers

import (
	"net/http"
	"os"

	"github.com/rs/zerolog/log"
)

func Before(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		log.Error().Err(err).Msg("cannot remove")
		http.Error(w, err.Error(), 500)
	}
}

func After(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		http.Error(w, err.Error(), 500)
		log.Error().Err(err).Msg("cannot remove")
	}
}

func OnlyForDebugging(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		log.Debug().Err(err).Msg("cannot remove")
		http.Error(w, err.Error(), 500)
	}
}

func countLogin(error)   {}
func resetCatalog(error) {}

func NoLogCalls(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		countLogin(err)
		resetCatalog(err)
		http.Error(w, err.Error(), 500)
	}
}

func AnEarlierError(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		log.Error().Err(err).Msg("cannot remove")
		err = os.Remove("b")
		http.Error(w, err.Error(), 500)
	}
}

func note(err error) { log.Warn().Err(err).Send() }

func ThroughAHelper(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		note(err)
		http.Error(w, err.Error(), 500)
	}
}
