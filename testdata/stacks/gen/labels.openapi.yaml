openapi: 3.0.3
info: {title: labels, version: "1"}
paths:
  /label:
    get:
      operationId: showLabel
      parameters:
        - {name: id, in: query, required: true, schema: {type: string}}
      responses:
        "200":
          description: ok
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Label"}
        default:
          description: fault
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Fault"}
components:
  schemas:
    Label: {type: object, required: [text], properties: {text: {type: string}}}
    Fault: {type: object, required: [message], properties: {message: {type: string}}}
