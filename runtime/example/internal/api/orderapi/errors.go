package orderapi

import (
	"net/http"

	"github.com/problemlint/problemlint/runtime/example/internal/domain/order"
	"github.com/problemlint/problemlint/runtime/problem"
)

// Errors maps the codes of package order.
var Errors = problem.Table{
	order.NotFound: {
		Status: http.StatusNotFound, Seq: 2, Title: "Order not found",
		Description: "No order has the id in the request. The id that was looked up is in args.orderId.",
		Resolution:  "Compare the id with the one in the order confirmation.",
	},
	order.AlreadyShipped: {
		Status: http.StatusConflict, Seq: 2, Title: "Order already shipped",
		Description: "An order can be canceled only until it leaves the warehouse, and this one has left.",
		Resolution:  "Wait for the delivery, and then ask for a return.",
	},
}
