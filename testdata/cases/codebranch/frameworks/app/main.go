package main

import (
	"github.com/gofiber/fiber/v3"

	"example.com/cases/codebranch/frameworks"
)

func main() { fiber.New(fiber.Config{ErrorHandler: frameworks.OnFiber3Error}).Listen("127.0.0.1:0") }
