package member

import "example.com/service/domain"

const Unknown domain.ErrorCode = "MEMBER_UNKNOWN"
