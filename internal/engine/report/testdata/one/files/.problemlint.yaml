exclude:
  - excluded.go
  - path: files.go
    rules: [rawerror]
