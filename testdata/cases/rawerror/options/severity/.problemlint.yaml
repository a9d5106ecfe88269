severity: high
