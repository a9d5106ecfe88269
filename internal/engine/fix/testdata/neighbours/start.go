package neighbours

import (
	log "github.com/sirupsen/logrus"
	"go.uber.org/zap"
)

type server struct{ log *zap.SugaredLogger }

func (s *server) start() { s.log.Info("started") }

func stop() { log.Info("stopped") }
