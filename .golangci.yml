version: "2"
run:
  tests: true
  build-tags: [wine]
linters:
  default: standard
  exclusions:
    # Printing to the console, and closing what was only read, have no error worth handling.
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
