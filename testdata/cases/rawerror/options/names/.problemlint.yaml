sinks: [example.com/cases/rawerror/options/names.Socket.Push]
sanitizers: [example.com/cases/rawerror/options/names.redact]
input-errors:
  - example.com/cases/rawerror/options/names.compileFilter
  - example.com/cases/rawerror/options/names.SyntaxError
api-errors: [example.com/cases/rawerror/options/names.Fault]
problems: [example.com/cases/rawerror/options/names.Report]
