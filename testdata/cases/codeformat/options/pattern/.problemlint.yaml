codeformat:
  scheme: '^[a-z]+(-[a-z]+)+$'
