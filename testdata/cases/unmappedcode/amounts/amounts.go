// Package amounts has tables whose numbers only look like statuses, and one whose name sounds like an amount.
package amounts

import "time"

type ErrorCode string

const (
	Busy ErrorCode = "BUSY"
	Late ErrorCode = "LATE"
	Lost ErrorCode = "LOST"
)

var pauses = map[ErrorCode]int{Busy: 400, Late: 500}

func Pause(code ErrorCode) { time.Sleep(time.Duration(pauses[code]) * time.Millisecond) }

func allowance(code ErrorCode) int {
	switch code {
	case Busy:
		return 400
	case Late:
		return 500
	}
	return 0
}

func Exceeds(code ErrorCode, n int) bool { return n > allowance(code) }

var Sizes = map[ErrorCode]int{Busy: 400, Late: 4000}

var Waits = map[ErrorCode]time.Duration{Busy: 400}

type QuotaErrorCode string

const (
	Spent    QuotaErrorCode = "SPENT"
	TooLarge QuotaErrorCode = "TOO_LARGE"
)

var limitStatus = map[QuotaErrorCode]int{Spent: 429} // want "gives amounts.TooLarge a.*unmappedcode"

func IsClients(code QuotaErrorCode) bool { return limitStatus[code]/100 == 4 }
