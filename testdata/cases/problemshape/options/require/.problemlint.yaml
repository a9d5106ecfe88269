problemshape:
  require: [type, title, status, code]
