package convention

import "regexp"

// Members lists the conventions that say which member of a problem a text is for. They decide no finding.
var Members = []*Convention{Title, TypeURI}

// The conventions for members.
var (
	Title = &Convention{
		Name:    "Title",
		Reason:  "the field, parameter or table that has a problem's title, which is only a string until it is sent",
		Example: "problemTitles", Counter: "Subtitle",
		Pattern: regexp.MustCompile(`(^t|_t|T)itles?(Of|For|By[A-Z]\w*|Map|Table)?$`),
	}
	TypeURI = &Convention{
		Name:    "TypeURI",
		Reason:  "the field, parameter or table that has a problem's type; only a whole URI or path counts",
		Example: "typeURI", Counter: "Prototype",
		Pattern: regexp.MustCompile(`((^t|_t|T)ype?(_?(?i:ur[il]))?|(^u|_u|U)(?i:ri))s?(Of|For|By[A-Z]\w*|Map|Table)?$`),
	}
)
