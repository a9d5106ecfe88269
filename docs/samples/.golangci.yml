version: "2"
linters:
  enable: [problemlint]
  settings:
    custom:
      problemlint:
        type: module
        description: Checks that errors are answered with RFC 9457 problem details.
        settings: {} # any key of .problemlint.yaml, such as "profile: strict"
issues:
  # The defaults hide findings: repeats of a message, all past the 50th, and a second one on a line.
  max-same-issues: 0
  max-issues-per-linter: 0
  uniq-by-line: false
