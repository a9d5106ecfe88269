disable: all
enable: contenttype
