version: v2.15.0
plugins:
  - module: github.com/problemlint/problemlint
    import: github.com/problemlint/problemlint/analyzers/golangci
    path: ../problemlint # your clone
