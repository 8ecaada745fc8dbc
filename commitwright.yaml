# yaml-language-server: $schema=commitwright.schema.json
extends: [recommended, forbid-wip]

rules:
  body-max-line-length: 110 # as wide as the code

release:
  files:
    - { path: src/version.ts, pattern: 'VERSION = "(.+)"' }
