package settings

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/problemlint/problemlint/internal/ruleset"
)

// A decoder applies one layer.
type decoder struct {
	*Settings
	dir    string
	turned map[string]bool
}

// keys is the configuration format. docs/problemlint.schema.json mirrors it, which a test holds.
func (d decoder) keys() map[string]setter {
	return map[string]setter{
		"profile":   oneOf(&d.Profile, "profile", ruleset.Default, ruleset.Strict),
		"enable":    d.turning(true),
		"disable":   d.turning(false),
		"severity":  scalar(d.severity),
		"tests":     boolean(&d.Tests),
		"generated": boolean(&d.Generated),
		"exclude":   list(d.exclusion),

		"sinks":           names(&d.Sinks),
		"sanitizers":      names(&d.Sanitizers),
		"input-errors":    names(&d.InputErrors),
		"code-types":      names(&d.CodeTypes),
		"global-handlers": names(&d.GlobalHandlers),
		"problems":        names(&d.Problems),
		"api-errors":      names(&d.APIErrors),
		"mappers":         names(&d.Mappers),

		"rawerror.input":              oneOf(&d.RawErrorInput, "value", "allow", "report"),
		"rawerror.returns":            oneOf(&d.RawErrorReturns, "value", "unhandled", "always"),
		"unmappedcode.default-covers": boolean(&d.DefaultCovers),
		"problemshape.require":        words(appendTo(&d.RequiredMembers)),
		"codeformat.scheme":           scalar(d.scheme),
		"layering.domain":             words(appendTo(&d.DomainPackages)),
	}
}

func (d decoder) turning(on bool) setter {
	return rules(func(rule string) error {
		if was, set := d.turned[rule]; set && was != on {
			return fmt.Errorf("%q is both enabled and disabled", rule)
		}
		d.turned[rule] = on
		return nil
	})
}

func (d decoder) severity(text string) (err error) {
	d.Severity, err = ruleset.ParseSeverity(text)
	return err
}

func (d decoder) exclusion(node *yaml.Node) error {
	exclusion := Exclusion{Dir: d.dir}
	hasPath := false
	setPath := scalar(func(text string) (err error) {
		hasPath = true
		if text, exclusion.Negated = strings.CutPrefix(text, "!"); text == "" {
			return errors.New(`"!" needs a path after it`)
		}
		exclusion.Pattern, err = parsePattern(text)
		return err
	})
	var err error
	if node.Kind == yaml.ScalarNode {
		err = setPath(node)
	} else {
		err = decodeMapping(node, "", map[string]setter{"path": setPath, "rules": rules(appendTo(&exclusion.Rules))}, map[string]int{})
	}
	if err == nil && !hasPath {
		err = errors.New("an exclusion needs a \"path\"; to turn a rule off everywhere, use \"disable\"")
	}
	d.Exclusions = append(d.Exclusions, exclusion)
	return err
}

var (
	namedSchemes = []string{"upper-snake", "category-number", "service-status-sequence"}
	// A bare word is a mistyped name: as a regular expression it would allow one code only.
	bareWord = regexp.MustCompile(`^[\w -]+$`)
)

func (d decoder) scheme(text string) (err error) {
	if bareWord.MatchString(text) {
		d.CodeScheme, err = ruleset.Choose("scheme", text, namedSchemes)
		return err
	}
	d.CodeScheme = text
	_, err = regexp.Compile(text)
	return err
}

func oneOf(target *string, kind string, valid ...string) setter {
	return scalar(func(text string) (err error) {
		*target, err = ruleset.Choose(kind, text, valid)
		return err
	})
}

func boolean(target *bool) setter {
	return scalar(func(text string) error {
		folded := strings.ToLower(text)
		*target = slices.Contains([]string{"true", "yes", "on"}, folded)
		if !*target && !slices.Contains([]string{"false", "no", "off"}, folded) {
			return fmt.Errorf("expected true or false, not %q", text)
		}
		return nil
	})
}

// words takes a list whose items may also be parted by commas, as they are in flags.
func words(add func(string) error) setter {
	return list(scalar(func(text string) error {
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
			if err := add(word); err != nil {
				return err
			}
		}
		return nil
	}))
}

func rules(add func(string) error) setter {
	return words(func(word string) error {
		rule, err := ruleset.Choose("rule", word, append(ruleset.Names(), ruleset.All))
		if err != nil {
			return err
		}
		return add(rule)
	})
}

var qualifiedName = regexp.MustCompile(`^[^\s,[\]]+\.[\pL_][\pL\pN_]*$`)

func names(target *Names) setter {
	return list(scalar(func(name string) error {
		if !qualifiedName.MatchString(name) {
			return fmt.Errorf("%q is not a qualified name, such as example.com/shop/respond.Text or example.com/shop/api.Server.Fail", name)
		}
		return appendTo(target)(name)
	}))
}

func appendTo[List ~[]string](target *List) func(string) error {
	return func(text string) error {
		*target = append(*target, text)
		return nil
	}
}
