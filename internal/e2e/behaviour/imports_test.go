package behaviour_test

// The libraries that only the tables name. Importing them keeps them in go.mod.
import (
	_ "github.com/go-chi/chi"
	_ "github.com/go-playground/validator/v10"
	_ "github.com/goccy/go-json"
	_ "github.com/google/uuid"
	_ "github.com/pkg/errors"
	_ "github.com/rs/zerolog"
	_ "github.com/segmentio/encoding/json"
	_ "github.com/sirupsen/logrus"
	_ "github.com/urfave/negroni"
	_ "go.uber.org/zap"
	_ "go.yaml.in/yaml/v3"
	_ "gopkg.in/yaml.v3"
	_ "schneider.vip/problem"
)
