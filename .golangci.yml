version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - gocritic
    - intrange
    - misspell
    - modernize
    - nilerr
    - nolintlint
    - predeclared
    - revive
    - testifylint
    - unconvert
    - unparam
    - wastedassign
  exclusions:
    rules:
      - path: hyperscan\.go # the comparison is in code that cgo generates
        text: dupSubExpr
  settings:
    misspell:
      ignore-rules: [algorithme, comparaison, dictionnaire, recieve] # French names, and an example of a typing error
    revive:
      enable-default-rules: true
      rules:
        - name: dot-imports
          arguments:
            - allowedPackages: &avo # generators read as assembly this way
                - github.com/mmcloughlin/avo/build
                - github.com/mmcloughlin/avo/operand
    staticcheck:
      dot-import-whitelist: *avo
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable:
    - gofmt
