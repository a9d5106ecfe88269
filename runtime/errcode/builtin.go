package errcode

// The built-in codes are mapped in every service, to the status noted.
const (
	// ValidationFailed means that fields of the input break their rules (400).
	ValidationFailed ErrorCode = "VALIDATION_FAILED"
	// BindingFailed means that the input could not be read into the expected shape (400).
	BindingFailed ErrorCode = "BINDING_FAILED"
	// ConstraintViolation means that the input as a whole breaks a rule (400).
	ConstraintViolation ErrorCode = "CONSTRAINT_VIOLATION"
	// InvalidArgument means that a value is not acceptable (400).
	InvalidArgument ErrorCode = "INVALID_ARGUMENT"
	// InvalidFormat means that the input is malformed (400).
	InvalidFormat ErrorCode = "INVALID_FORMAT"
	// TypeMismatch means that a value has the wrong type (400).
	TypeMismatch ErrorCode = "TYPE_MISMATCH"
	// MissingParameter means that a required parameter is absent (400).
	MissingParameter ErrorCode = "MISSING_PARAMETER"
	// Unauthenticated means that credentials are missing or not valid (401).
	Unauthenticated ErrorCode = "UNAUTHENTICATED"
	// PermissionDenied means that the caller may not do this (403).
	PermissionDenied ErrorCode = "PERMISSION_DENIED"
	// ResourceNotFound means that nothing exists at the address (404).
	ResourceNotFound ErrorCode = "RESOURCE_NOT_FOUND"
	// MethodNotAllowed means that the resource does not support the method (405).
	MethodNotAllowed ErrorCode = "METHOD_NOT_ALLOWED"
	// StateConflict means that the resource's state forbids the change (409).
	StateConflict ErrorCode = "STATE_CONFLICT"
	// ContentTooLarge means that the input exceeds a size limit (413).
	ContentTooLarge ErrorCode = "CONTENT_TOO_LARGE"
	// UnsupportedMediaType means that the input's format is not accepted (415).
	UnsupportedMediaType ErrorCode = "UNSUPPORTED_MEDIA_TYPE"
	// RateLimited means that the caller sent too many requests (429).
	RateLimited ErrorCode = "RATE_LIMITED"
	// RequestCanceled means that the caller went away (499).
	RequestCanceled ErrorCode = "REQUEST_CANCELED"
	// InternalError stands for every failure that the caller is not told about (500).
	InternalError ErrorCode = "INTERNAL_ERROR"
	// DependencyFailed means that another service failed (502).
	DependencyFailed ErrorCode = "DEPENDENCY_FAILED"
	// ServiceUnavailable means that the service cannot take requests for now (503).
	ServiceUnavailable ErrorCode = "SERVICE_UNAVAILABLE"
	// DeadlineExceeded means that the work took too long (504).
	DeadlineExceeded ErrorCode = "DEADLINE_EXCEEDED"
)
