disable: all
enable: missingreturn
