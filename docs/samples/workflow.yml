name: problemlint
on: [push, pull_request]
permissions:
  contents: read
  security-events: write
jobs:
  problemlint:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version: stable
      - run: go tool problemlint -format=github
      - if: ${{ !cancelled() }}
        run: go tool problemlint -format=sarif > problemlint.sarif || [ $? -eq 1 ]
      - if: ${{ !cancelled() }}
        uses: github/codeql-action/upload-sarif@v3
        with:
          sarif_file: problemlint.sarif
