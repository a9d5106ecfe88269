package errcode

// A FieldError says why one part of the input was rejected.
type FieldError struct {
	// Field is the name that the client knows, such as "items[0].quantity".
	Field string
	// Message is public. Each {name} in it stands for Params[name].
	Message string
	// Code names the rule that was broken, such as "REQUIRED".
	Code string

	// MessageKey names the message for translation, by the service or by a client.
	MessageKey string
	// Params are the rule's parameters, such as a minimum.
	Params map[string]any
	// HelpURL leads to an explanation of the rule.
	HelpURL string
	// Value is the rejected value. It is sent only if the service opts in.
	Value any
}

// Invalid returns a [ValidationFailed] error that lists fields, or nil if there are none.
func Invalid(fields ...FieldError) error {
	if len(fields) == 0 {
		return nil
	}
	return &Error{Code: ValidationFailed, Fields: fields}
}
