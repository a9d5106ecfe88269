// The only code belongs to a second server, which does not speak HTTP, and no handler can meet it.
package main

import (
	"net/http"
	"os"

	"example.com/cases/unmappedcode/reach/shop"
)

type reply uint32

const mailboxFull reply = 552

func (reply) Error() string { return "refused" }

func deliver(size int) error {
	if size > 1<<20 {
		return mailboxFull
	}
	return shop.Find()
}

func serveMail(sizes <-chan int, answers chan<- error) {
	for size := range sizes {
		answers <- deliver(size)
	}
}

func main() {
	go serveMail(make(chan int), make(chan error))
	http.HandleFunc("/alive", func(w http.ResponseWriter, _ *http.Request) {
		if _, err := os.Stat("spool"); err != nil {
			w.WriteHeader(503)
		}
	})
}
