package plan

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/problemlint/problemlint/cmd/problemlint/internal/runner"
	edits "github.com/problemlint/problemlint/internal/engine/fix"
	"github.com/problemlint/problemlint/internal/settings"
)

// Authored has, for each function and variable of a service, the texts that its authors may have given to its error.
// An interface's method has those of its implementations, which no fact could bring to its callers.
type Authored map[string][]string

type origins []edits.Origin

// MarshalBinary makes the origins a payload.
func (o *origins) MarshalBinary() ([]byte, error) { return json.Marshal(o) }

// AuthoredCollector gathers what [ReadAuthored] needs.
var AuthoredCollector = &analysis.Analyzer{
	Name:       "authored",
	Doc:        "list the texts of a package's errors, and who passes them on",
	ResultType: reflect.TypeFor[*origins](),
	Run: func(pass *analysis.Pass) (any, error) {
		var found origins
		for _, file := range pass.Files {
			isTest := strings.HasSuffix(pass.Fset.File(file.FileStart).Name(), "_test.go")
			if !isTest && !settings.IsGenerated(file) {
				found = append(found, edits.Origins(pass.TypesInfo, file)...)
			}
		}
		return &found, nil
	},
}

// ReadAuthored follows the errors of the matched packages to all who may pass them on.
func ReadAuthored(result runner.Result) (Authored, error) {
	var all origins
	for _, pkg := range result.Packages {
		var own origins
		if data := pkg.Payloads[AuthoredCollector.Name]; data != nil && pkg.Matched {
			if err := json.Unmarshal(data, &own); err != nil {
				return nil, fmt.Errorf("%s: reading its errors' texts: %w", pkg.Path, err)
			}
		}
		all = append(all, own...)
	}
	passers, relays := map[string][]string{}, map[string]bool{}
	for _, o := range all {
		relays[o.Keys[0]] = o.Relays
		for _, key := range o.From {
			passers[key] = append(passers[key], o.Keys...)
		}
	}
	authored := Authored{}
	for _, o := range all {
		for _, key := range slices.Sorted(maps.Keys(o.Gives)) {
			if relays[key] {
				o.Texts = append(o.Texts, o.Gives[key]...)
			}
		}
		if len(o.Texts) == 0 {
			continue
		}
		seen := map[string]bool{}
		for queue := slices.Clone(o.Keys); len(queue) > 0; queue = queue[1:] {
			if key := queue[0]; !seen[key] {
				seen[key], authored[key], queue = true, append(authored[key], o.Texts...), append(queue, passers[key]...)
			}
		}
	}
	return authored, nil
}
