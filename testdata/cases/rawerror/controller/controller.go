// Package controller has controllers that embed their context, as many frameworks taught.
package controller

import (
	"encoding/json"
	"net/http"

	"github.com/gin-gonic/gin"
	"github.com/labstack/echo/v4"

	"example.com/cases/shop"
)

type Base struct{ *gin.Context }

func (b Base) Fail(status int, text string) { b.JSON(status, gin.H{"error": text}) }

type Orders struct {
	Base
	orders shop.Service
}

func (o *Orders) Show() {
	var query struct{ ID string }
	if err := o.ShouldBindQuery(&query); err != nil {
		o.Fail(400, err.Error())
	} else if _, err := o.orders.Order(o, query.ID); err != nil {
		o.Fail(500, err.Error()) // want "rawerror"
	} else if err := shop.Save(); err != nil {
		o.String(500, "%v", err) // want "rawerror"
	}
}

type Carts struct{ echo.Context }

func (c Carts) Save() error {
	if err := c.Bind(new(shop.Order)); err != nil {
		return c.String(400, err.Error())
	}
	return c.String(500, shop.Save().Error()) // want "rawerror"
}

type Exchange struct {
	http.ResponseWriter
	*http.Request
}

type Members struct{ *Exchange }

func (m Members) Add() {
	if err := json.NewDecoder(m.Body).Decode(new(shop.Order)); err != nil {
		http.Error(m.ResponseWriter, err.Error(), 400)
	} else if err := shop.Save(); err != nil {
		m.ResponseWriter.Write([]byte(err.Error())) // want "rawerror"
	}
}
