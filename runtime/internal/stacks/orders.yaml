openapi: 3.0.3
info: {title: Orders, version: "1"}
paths:
  /bind:
    post:
      operationId: bind
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: object, properties: {count: {type: integer}}}
      responses:
        "204": {description: Bound}
  /orders/{id}:
    get:
      operationId: getOrder
      parameters:
        - {name: id, in: path, required: true, schema: {type: integer}}
        - {name: view, in: query, required: true, schema: {type: string}}
        - {name: X-Shop, in: header, required: true, schema: {type: string}}
      responses:
        "204": {description: Found}
