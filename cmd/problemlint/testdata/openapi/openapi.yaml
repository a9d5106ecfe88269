openapi: 3.1.0
info:
  title: Orders
  version: "1"
servers:
  - url: https://example.com/v1
paths:
  /orders/{orderId}:
    parameters:
      - name: orderId
        in: path
        required: true
        schema: {type: string}
    get:
      responses:
        "200": {description: The order exists}
        "404": {$ref: "#/components/responses/NotFound"}
        "410": {description: The order was archived}
    delete:
      responses:
        "200": {description: The order is cancelled}
        "404": {$ref: "#/components/responses/NotFound"}

  /invoices:
    get:
      responses:
        "200": {description: All invoices}
components:
  responses:
    NotFound: {description: No order has this id}
