rawerror:
  returns: always
