package rest

import (
	"strings"

	"example.com/service/domain"
	"example.com/service/member"
	"example.com/service/order"
)

type Answer struct{ Status int }

type Mapper interface {
	Supports(*domain.Error) bool
	Map(*domain.Error) Answer
}

type Registry []Mapper

func Register(mappers ...Mapper) Registry { return mappers }

func (r Registry) Answer(e *domain.Error) Answer {
	for _, mapper := range r {
		if mapper.Supports(e) {
			return mapper.Map(e)
		}
	}
	return Answer{500}
}

type Orders struct{}

func (Orders) Supports(e *domain.Error) bool { return strings.HasPrefix(string(e.Code), "ORDER_") }

func (Orders) Map(e *domain.Error) Answer {
	switch e.Code {
	case order.Missing:
		return Answer{404}
	case order.Shipped:
		return Answer{409}
	}
	return Answer{500}
}

type Members struct{}

func (Members) Supports(e *domain.Error) bool { return strings.HasPrefix(string(e.Code), "MEMBER_") }

func (Members) Map(e *domain.Error) Answer {
	switch e.Code {
	case member.Unknown:
		return Answer{404}
	}
	return Answer{500}
}
