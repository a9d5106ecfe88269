unmappedcode:
  default-covers: true
