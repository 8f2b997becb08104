version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
    - wastedassign
  settings:
    errcheck:
      exclude-functions: # closing what was only read
        - (io.Closer).Close
        - (io.ReadCloser).Close
        - (io/fs.File).Close
        - (*archive/zip.ReadCloser).Close
        - (*database/sql.Rows).Close
    staticcheck:
      checks: [all, -ST1005] # errors are Chinese sentences for users
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
