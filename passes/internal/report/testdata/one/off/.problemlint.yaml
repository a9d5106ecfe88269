disable: [layering]
