// Package blanket500 defines the blanket500 rule.
//
// # Analyzer blanket500
//
// blanket500: A known domain error does not end as a generic 500
package blanket500
