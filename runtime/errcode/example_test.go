package errcode_test

import (
	"errors"
	"fmt"
	"os"

	"github.com/problemlint/problemlint/runtime/errcode"
)

func ExampleNew() {
	const NotFound errcode.ErrorCode = "ORDER_NOT_FOUND"

	err := errcode.New(NotFound, "Order {orderId} does not exist.", "orderId", 12345)
	fmt.Println(err)
	fmt.Println(errors.Is(err, NotFound))
	// Output:
	// ORDER_NOT_FOUND: Order 12345 does not exist.
	// true
}

func ExampleWrap() {
	const ReceiptMissing errcode.ErrorCode = "RECEIPT_MISSING"

	// The log gets this whole text. The client gets only the code and the message.
	fmt.Println(errcode.Wrap(os.ErrNotExist, ReceiptMissing, "The receipt is not ready."))
	// Output: RECEIPT_MISSING: The receipt is not ready.: file does not exist
}

func ExampleInvalid() {
	validate := func(name string) error {
		var rejected []errcode.FieldError
		if name == "" {
			rejected = append(rejected, errcode.FieldError{Field: "name", Code: "REQUIRED", Message: "Enter a name."})
		}
		return errcode.Invalid(rejected...)
	}
	fmt.Println(validate("Ada"))
	fmt.Println(validate(""))
	// Output:
	// <nil>
	// VALIDATION_FAILED [name: Enter a name.]
}
