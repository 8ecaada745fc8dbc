# A workspace needs no config to be released. This one adds a policy to what is detected.
extends: [recommended]
rules:
  # A scope is a package's name, or one of these.
  scope-enum: { from: packages, value: [deps, release] }
packages:
  libraries: { path: "packages/*", tag-prefix: "{name}@" }
release:
  # These two always have one version.
  fixed: [[core, cli]]
  branches: [main, { name: beta, pre: beta }]
