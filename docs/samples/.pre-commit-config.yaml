repos:
  - repo: ../problemlint # your clone, or its URL
    rev: main # "pre-commit autoupdate --bleeding-edge" pins a commit
    hooks:
      - id: problemlint
