exclude:
  - path: oauth
    rules: [contenttype]
