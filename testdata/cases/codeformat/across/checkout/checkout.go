package checkout

import "example.com/cases/codeformat/across/orders"

func Run() error { return orders.Named() }
