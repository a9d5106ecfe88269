profile: default
enable: [codeformat, layering]
disable: [codebranch]

exclude:
  - internal/legacy
  - path: api/oauth
    rules: [contenttype] # the protocol fixes another format

sinks: [example.com/shop/events.Stream.Send]
sanitizers: [example.com/shop/respond.PublicMessage]
input-errors: [example.com/shop/query.SyntaxError]

rawerror:
  returns: always
codeformat:
  scheme: category-number
