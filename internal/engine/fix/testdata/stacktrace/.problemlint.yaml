disable: all
enable: stacktrace
