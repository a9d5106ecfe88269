severity: medium
