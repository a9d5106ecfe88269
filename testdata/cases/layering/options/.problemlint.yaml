layering:
  domain: [example.com/cases/layering/options/core/...]
