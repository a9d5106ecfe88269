// Render gives the validators in internal/e2e catalogues that no source could yield, such as one with markup in its names.
// It reads a JSON list of catalogues, and prints a list with the pages of each.
package main

import (
	"encoding/json"
	"errors"
	"log"
	"os"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog"
	"github.com/problemlint/problemlint/cmd/problemlint/internal/catalog/render"
)

type pages struct {
	Markdown, OpenAPI []byte
	HTML              map[string][]byte
}

func main() {
	var catalogs []*catalog.Catalog
	if err := json.NewDecoder(os.Stdin).Decode(&catalogs); err != nil {
		log.Fatal(err)
	}
	var all []pages
	for _, c := range catalogs {
		openAPI, openAPIErr := render.OpenAPI(c)
		site, siteErr := render.HTML(c)
		if err := errors.Join(openAPIErr, siteErr); err != nil {
			log.Fatal(err)
		}
		all = append(all, pages{render.Markdown(c), openAPI, site})
	}
	if err := json.NewEncoder(os.Stdout).Encode(all); err != nil {
		log.Fatal(err)
	}
}
