package loggers

import (
	"log"
	"log/slog"
	"net/http"
	"os"

	"github.com/rs/zerolog"
	"github.com/sirupsen/logrus"
	"go.uber.org/zap"
)

type (
	Std      struct{ log *log.Logger }
	Slog     struct{ log *slog.Logger }
	Zap      struct{ log *zap.Logger }
	Zerolog  struct{ log zerolog.Logger }
	Logrus   struct{ log logrus.FieldLogger }
	Optional struct{ trace *log.Logger }
)

func (s *Std) Start() { s.log.Print("started") }

func (s *Std) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		http.Error(w, err.Error(), 500)
	}
}

func (s *Slog) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.log.Info("removing")
	if err := os.Remove("a"); err != nil {
		http.Error(w, err.Error(), 500)
	}
}

func (s *Zap) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.log.Info("removing")
	if err := os.Remove("a"); err != nil {
		http.Error(w, err.Error(), 500)
	}
}

func (s *Zerolog) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.log.Info().Msg("removing")
	if err := os.Remove("a"); err != nil {
		http.Error(w, err.Error(), 500)
	}
}

func (s *Logrus) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.log.Info("removing")
	if err := os.Remove("a"); err != nil {
		http.Error(w, err.Error(), 500)
	}
}

func (s *Optional) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if s.trace != nil {
		s.trace.Print("removing")
	}
	if err := os.Remove("a"); err != nil {
		http.Error(w, err.Error(), 500)
	}
}
