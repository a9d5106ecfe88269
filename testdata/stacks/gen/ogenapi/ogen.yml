generator:
  convenient_errors: "off"
  features:
    disable_all: true
    enable: [paths/server]
