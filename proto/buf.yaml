version: v2
modules:
  - path: src/main/proto
lint:
  use:
    - STANDARD
    - COMMENTS
# The strictest set: it also keeps generated code, and the names in JSON files, as they are.
breaking:
  use:
    - FILE
