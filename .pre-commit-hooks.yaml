- id: problemlint
  name: problemlint
  description: Check that an HTTP service answers errors with RFC 9457 problem details.
  language: golang
  language_version: system # the Go that builds the service must be the one that reads it
  entry: problemlint
  # A change in one package can cause a finding in another, so every module is checked.
  pass_filenames: false
  files: '(\.go|(^|/)(go\.(mod|sum|work)|\.problemlint\.ya?ml|\.problemlint-baseline\.json))$'
