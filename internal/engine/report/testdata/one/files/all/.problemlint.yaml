tests: true
generated: true
