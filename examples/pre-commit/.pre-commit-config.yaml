# With commitwright on PATH, run "pre-commit install".
default_install_hook_types: [pre-commit, commit-msg, prepare-commit-msg]
repos:
  - repo: local
    hooks:
      - id: commitwright
        name: commitwright commit-msg
        entry: commitwright hook commit-msg
        language: system
        stages: [commit-msg]
        always_run: true
      - id: commitwright-prepare-commit-msg
        name: commitwright prepare-commit-msg
        entry: commitwright hook prepare-commit-msg
        language: system
        stages: [prepare-commit-msg]
        always_run: true
