// Package messages has an error type that is a string. It has no constants, so its values are messages and not codes.
package messages

type ValidationError string

func (e ValidationError) Error() string { return string(e) }

func Check(name string) error {
	if name == "" {
		return ValidationError("the name is empty")
	}
	return nil
}
