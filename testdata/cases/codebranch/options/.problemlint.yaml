global-handlers: [example.com/cases/codebranch/options.Fail]
