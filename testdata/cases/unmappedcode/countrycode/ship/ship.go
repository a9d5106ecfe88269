// Package ship is the domain of the case above.
package ship

type CountryCode string

const (
	DE CountryCode = "DE"
	FR CountryCode = "FR"
)

type UnsupportedError struct{ Country CountryCode }

func (e *UnsupportedError) Error() string { return "cannot ship to " + string(e.Country) }

func To(c CountryCode) error {
	if c != DE && c != FR {
		return &UnsupportedError{c}
	}
	return nil
}
