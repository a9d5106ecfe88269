sanitizers: [api.redact]
exclude:
  - path: legacy
    rules: [contenttype]
