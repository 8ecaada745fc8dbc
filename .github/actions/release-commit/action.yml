name: Release commit
description: Moves a checkout to the release commit, which is not pushed until it has passed every test.

inputs:
  node:
    description: The version of Node to set up
    default: "22"

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with:
        node-version: ${{ inputs.node }}
    - uses: actions/download-artifact@v4
      with: { name: commit, path: build/commit }
    - shell: bash
      run: |
        git fetch build/commit/release.bundle HEAD 'refs/tags/*:refs/tags/*'
        git checkout --detach FETCH_HEAD
