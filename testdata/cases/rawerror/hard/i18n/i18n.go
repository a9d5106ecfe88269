package i18n

import (
	"fmt"
	"strings"
)

type Catalog struct{ texts map[string]string }

func (c *Catalog) T(key string) string { return c.texts[key] }

// Ts fills {name} placeholders from name and value pairs.
func (c *Catalog) Ts(key string, pairs ...string) string {
	text := c.texts[key]
	for i := 0; i+1 < len(pairs); i += 2 {
		text = strings.ReplaceAll(text, "{"+pairs[i]+"}", pairs[i+1])
	}
	return text
}

func (c *Catalog) Printf(key string, args ...any) string { return fmt.Sprintf(c.texts[key], args...) }
