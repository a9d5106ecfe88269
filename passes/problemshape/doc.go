// Package problemshape defines the problemshape rule.
//
// # Analyzer problemshape
//
// problemshape: A problem document follows RFC 9457
package problemshape
