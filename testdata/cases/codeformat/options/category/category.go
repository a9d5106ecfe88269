package category

type ErrorCode string

const (
	Expired  ErrorCode = "AUTH_001"
	Revoked  ErrorCode = "AUTH_002"
	NoNumber ErrorCode = "AUTH_FORGED" // want "codeformat"
	Lower    ErrorCode = "auth_003"    // want "codeformat"
)
