codeformat:
  scheme: service-status-sequence
