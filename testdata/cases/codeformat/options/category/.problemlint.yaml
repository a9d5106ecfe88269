codeformat:
  scheme: category-number
