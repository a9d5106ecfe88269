// Package problemshape defines the problemshape rule.
//
// # Analyzer problemshape
//
// problemshape: a problem document follows RFC 9457
//
// A problem is a struct or map that encodes at least three of type, title, status,
// detail and instance. At the write, the rule reports:
//
//   - a status member that differs from the HTTP status, an implicit 200 too
//   - a body under a problem's media type that has no standard member besides status
//   - a title built from run-time data other than a translation
//   - a missing member that the project requires
//
// A wrong constant is reported once, at its literal, however often it is sent:
//
//   - the type about:blank with a title that is not the status phrase
//   - a type that is not a URI reference
//
// At the declaration, it reports a standard member of the wrong JSON type, and an
// extension whose name is not a letter followed by two or more letters, digits or
// underscores.
//
// A status member that differs is of medium severity, and the rest low.
//
// The RFC requires no member. The option problemshape.require lists those that a
// project does. The strict profile requires type, title, status, detail, instance,
// code, timestamp and a trace id.
package problemshape
