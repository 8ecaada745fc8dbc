# .github/workflows/release.yml
on:
  push:
    branches: [main]
concurrency: release-${{ github.ref }}
jobs:
  release:
    runs-on: ubuntu-latest
    permissions: { contents: write, pull-requests: write }
    outputs:
      released: ${{ steps.release.outputs.released }}
      releases: ${{ steps.release.outputs.releases }}
    steps:
      - uses: actions/checkout@v7
      - id: release
        uses: OWNER/commitwright/release@REF # wherever this repository is hosted
  publish:
    needs: release
    if: needs.release.outputs.released == 'true'
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        release: ${{ fromJSON(needs.release.outputs.releases) }}
    steps:
      - uses: actions/checkout@v7
        with:
          ref: ${{ matrix.release.tag }}
      - run: ./publish.sh # your own
        env:
          PACKAGE: ${{ matrix.release.package }}
          VERSION: ${{ matrix.release.version }}
