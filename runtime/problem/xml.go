package problem

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

const (
	xmlNamespace = "urn:ietf:rfc:7807"
	xmlItem      = "i"      // an array's element, as in RFC 9457 appendix B
	xmlMember    = "member" // holds, in its name attribute, a name that XML does not allow
	maxXMLDepth  = 100
)

var xmlName = regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_.-]*$`)

// toXML converts a JSON document, so that the two forms cannot disagree.
func toXML(document []byte) ([]byte, error) {
	in := json.NewDecoder(bytes.NewReader(document))
	in.UseNumber()
	out := bytes.NewBufferString(xml.Header + `<problem xmlns="` + xmlNamespace + `">`)
	if err := convertValue(out, in); err != nil {
		return nil, fmt.Errorf("converting the problem to XML: %w", err)
	}
	out.WriteString("</problem>\n")
	return out.Bytes(), nil
}

func convertValue(out *bytes.Buffer, in *json.Decoder) error {
	token, err := in.Token()
	if err != nil || token == nil {
		return err
	}
	if _, nested := token.(json.Delim); !nested {
		return xml.EscapeText(out, fmt.Append(nil, token))
	}
	for in.More() {
		element, attribute := xmlItem, ""
		if token == json.Delim('{') {
			key, err := in.Token()
			if err != nil {
				return err
			}
			element, attribute = elementFor(fmt.Sprint(key))
		}
		out.WriteString("<" + element + attribute + ">")
		if err := convertValue(out, in); err != nil {
			return err
		}
		out.WriteString("</" + element + ">")
	}
	_, err = in.Token()
	return err
}

func elementFor(name string) (element, attribute string) {
	if xmlName.MatchString(name) && name != xmlItem {
		return name, ""
	}
	var text strings.Builder
	_ = xml.EscapeText(&text, []byte(name)) // a Builder does not fail
	return xmlMember, ` name="` + text.String() + `"`
}

// membersFromXML returns what the JSON form would decode to, except that XML has
// no types: every value but the status and the retry delay is a string.
func membersFromXML(document []byte) (map[string]any, error) {
	in := xml.NewDecoder(bytes.NewReader(document))
	for {
		token, err := in.Token()
		if err != nil {
			return nil, err
		}
		root, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		if root.Name.Local != "problem" {
			return nil, errors.New("the root element is not <problem>")
		}
		value, err := readElement(in, 0)
		members, _ := value.(map[string]any)
		for _, name := range []string{"status", retryMember} {
			text, _ := members[name].(string)
			if n, err := strconv.Atoi(strings.TrimSpace(text)); err == nil {
				members[name] = json.Number(strconv.Itoa(n))
			}
		}
		return members, err
	}
}

func readElement(in *xml.Decoder, depth int) (any, error) {
	if depth > maxXMLDepth {
		return nil, errors.New("elements are nested too deeply")
	}
	var (
		text    []byte
		items   []any
		members = map[string]any{}
	)
	for {
		token, err := in.Token()
		if err != nil {
			return nil, err
		}
		switch t := token.(type) {
		case xml.CharData:
			text = append(text, t...)
		case xml.StartElement:
			value, err := readElement(in, depth+1)
			switch {
			case err != nil:
				return nil, err
			case t.Name.Local == xmlItem:
				items = append(items, value)
			case t.Name.Local == xmlMember && len(t.Attr) == 1:
				members[t.Attr[0].Value] = value
			default:
				members[t.Name.Local] = value
			}
		case xml.EndElement:
			if len(members) > 0 {
				return members, nil
			}
			if items != nil {
				return items, nil
			}
			return string(text), nil
		}
	}
}
