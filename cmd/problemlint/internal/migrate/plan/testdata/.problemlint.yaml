exclude:
  - left/excluded.go
