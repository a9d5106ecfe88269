rawerror:
  input: report
