disable: all
enable: rawerror
