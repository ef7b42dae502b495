version: "2"
run:
  allow-serial-runners: true
linters:
  default: standard
  enable: [bodyclose, copyloopvar, errorlint, forbidigo, gocritic, misspell, nolintlint, revive, rowserrcheck, unparam, usestdlibvars]
  settings:
    errcheck:
      # A failed write to a terminal or a buffered writer shows when it is flushed.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    forbidigo:
      forbid:
        - pattern: ^fmt\.Print(f|ln)?$
          msg: print a result to stdout, which notices a failed write
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    paths: [internal/model/frozen/]
    rules:
      - linters: [forbidigo]
        path-except: ^cmd/partus/
formatters:
  enable: [gofmt, goimports]
  exclusions:
    paths: [internal/model/frozen/]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
