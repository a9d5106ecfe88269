package main

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"text/template"
)

//go:embed service
var serviceFiles embed.FS

var serviceTemplates = template.Must(template.ParseFS(serviceFiles, "service/*.tmpl"))

// size is how large a service to generate.
type size struct {
	packages int // four shared ones, and four for each area
	entities int // in each area
}

// service describes what was generated.
type service struct {
	packages, lines int
	leaks           int // handlers that send a raw error
}

// area is a bounded context, with its own codes and mapper.
type area struct {
	N        int
	Uses     []int // earlier areas, whose services this one's calls
	Entities []int
	Leaks    bool
}

// generate writes a net/http service into dir, which must be empty or new.
// Every area builds on earlier ones, so the import graph is deep as well as wide.
func generate(dir string, size size) (service, error) {
	if size.packages < 8 || size.entities < 1 {
		return service{}, errors.New("a service has at least 8 packages and 1 entity")
	}
	if entries, _ := os.ReadDir(dir); len(entries) > 0 {
		return service{}, fmt.Errorf("%s is not empty", dir)
	}
	areas := make([]area, size.packages/4-1)
	made := service{packages: 4 + 4*len(areas)}
	var err error
	write := func(name, templateName string, data any) {
		var text bytes.Buffer
		if err == nil {
			name = filepath.Join(dir, name)
			err = errors.Join(serviceTemplates.ExecuteTemplate(&text, templateName, data),
				os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, text.Bytes(), 0o666))
			made.lines += bytes.Count(text.Bytes(), []byte("\n"))
		}
	}
	for n := range areas {
		areas[n] = newArea(n, size.entities)
		if areas[n].Leaks {
			made.leaks++
		}
		for _, layer := range []string{"domain", "store", "service", "api"} {
			write(fmt.Sprintf("area%d/%s/%[2]s.go", n, layer), layer, areas[n])
		}
	}
	for _, shared := range []string{"apperr", "text", "web"} {
		write(shared+"/"+shared+".go", shared, nil)
	}
	write("main.go", "main", areas)
	write("go.mod", "go.mod", nil)
	return made, err
}

func newArea(n, entities int) area {
	a := area{N: n, Leaks: n%10 == 0}
	if n%10 > 0 {
		a.Uses = append(a.Uses, n-1)
	}
	if n > 2 {
		a.Uses = append(a.Uses, n/2)
	}
	for entity := range entities {
		a.Entities = append(a.Entities, entity)
	}
	return a
}
