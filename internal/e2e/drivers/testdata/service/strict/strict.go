package strict

type ErrorCode string

const Taken ErrorCode = "name-taken" // want `\(codeformat\)$`
