extends: [recommended, forbid-wip]

# yaml-language-server: $schema=commitwright.schema.json
release:
  files:
    - { path: src/version.ts, pattern: 'VERSION = "(.+)"' }
