// Package relayedstatus must be reported: the status is read from an error, so the response is an error,
// and the body that is passed on from the peer goes out as plain JSON.
package relayedstatus

import (
	"net/http"

	"example.com/cases/contenttype/relayedstatus/peer"
	"github.com/gin-gonic/gin"
)

func Price(prices peer.Client) gin.HandlerFunc {
	return func(g *gin.Context) {
		cents, err := prices.Quote(g.Param("sku"))
		if err != nil {
			if refusal, is := err.(peer.Refusal); is {
				g.Data(refusal.Answered, "application/json", refusal.Payload) // want "contenttype"
				return
			}
			g.Status(http.StatusBadGateway)
			return
		}
		g.JSON(http.StatusOK, cents)
	}
}
