name: Release

on:
  workflow_dispatch:
    inputs:
      pre:
        description: A pre-release's name, such as rc
        type: string

permissions:
  contents: read

concurrency: release

defaults:
  run:
    shell: bash

jobs:
  commit:
    runs-on: ubuntu-latest
    outputs:
      version: ${{ steps.release.outputs.version }}
      targets: ${{ steps.release.outputs.targets }}
    steps:
      - uses: actions/checkout@v4
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: npm run check
      - name: Commit and tag the release, without pushing
        id: release
        env:
          PRE: ${{ inputs.pre }}
        run: |
          commitwright() { npm start --silent -- "$@"; }
          version=$(commitwright next ${PRE:+--pre "$PRE"})
          [ -n "$version" ] || { echo "No release is due." >&2; exit 1; }
          previous=$(git describe --tags --abbrev=0 --match 'v[0-9]*' 2>/dev/null || true)
          git config user.name "$GITHUB_ACTOR"
          git config user.email "$GITHUB_ACTOR_ID+$GITHUB_ACTOR@users.noreply.github.com"
          commitwright release ${PRE:+--pre "$PRE"}
          test "$(commitwright --version)" = "$version"
          mkdir -p build/commit
          commitwright changelog ${previous:+--from "$previous"} --to "v$version" > build/commit/notes.md
          git bundle create build/commit/release.bundle HEAD "v$version"
          targets=$(npm run --silent ship -- targets)
          printf 'version=%s\ntargets=%s\n' "$version" "$targets" >> "$GITHUB_OUTPUT"
      - uses: actions/upload-artifact@v4
        with: { name: commit, path: build/commit }

  build:
    needs: commit
    strategy:
      matrix:
        target: ${{ fromJSON(needs.commit.outputs.targets) }}
    runs-on: ${{ matrix.target.system == 'macos' && 'macos-latest' || 'ubuntu-latest' }}
    env:
      TARGET: ${{ matrix.target.name }}
      PROGRAM: ${{ matrix.target.program }}
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/release-commit
      - if: matrix.target.system == 'windows'
        run: sudo apt-get update && sudo apt-get install --yes osslsigncode
      - run: npm run build && npm run ship -- compile build/compiled "$TARGET"
      - run: npm run ship -- sign "$TARGET" "build/compiled/$PROGRAM" build/signed
        env:
          WINDOWS_CERTIFICATE: ${{ secrets.WINDOWS_CERTIFICATE }}
          WINDOWS_CERTIFICATE_PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
          WINDOWS_TIMESTAMP_URL: ${{ vars.WINDOWS_TIMESTAMP_URL }}
          APPLE_CERTIFICATE: ${{ secrets.APPLE_CERTIFICATE }}
          APPLE_CERTIFICATE_PASSWORD: ${{ secrets.APPLE_CERTIFICATE_PASSWORD }}
          APPLE_IDENTITY: ${{ secrets.APPLE_IDENTITY }}
          APPLE_NOTARY_KEY: ${{ secrets.APPLE_NOTARY_KEY }}
          APPLE_NOTARY_KEY_ID: ${{ secrets.APPLE_NOTARY_KEY_ID }}
          APPLE_NOTARY_ISSUER: ${{ secrets.APPLE_NOTARY_ISSUER }}
      - uses: actions/upload-artifact@v4
        with:
          name: signed-${{ matrix.target.name }}
          path: build/signed

  test-binary:
    needs: [commit, build]
    strategy:
      fail-fast: false
      matrix:
        target: ${{ fromJSON(needs.commit.outputs.targets) }}
    runs-on: ${{ matrix.target.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/release-commit
      - uses: actions/download-artifact@v4
        with:
          name: signed-${{ matrix.target.name }}
          path: ${{ runner.temp }}
      - name: Run the end-to-end suite on the signed binary
        env:
          COMMITWRIGHT_COMMAND: ${{ runner.temp }}/${{ matrix.target.name }}/${{ matrix.target.program }}
        run: |
          chmod +x "$COMMITWRIGHT_COMMAND"
          npm test -- --ignore=tests/ship/forms tests

  test-npm:
    needs: commit
    strategy:
      matrix:
        node: [20, 22]
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/release-commit
        with:
          node: ${{ matrix.node }}
      - run: npm run test:forms -- node${{ matrix.node }}

  publish:
    needs: [commit, test-binary, test-npm]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      TAG: v${{ needs.commit.outputs.version }}
      PRE: ${{ inputs.pre }}
    steps:
      - uses: actions/checkout@v4
        with: { fetch-depth: 0 }
      - uses: ./.github/actions/release-commit
      - uses: actions/download-artifact@v4
        with: { pattern: "signed-*", merge-multiple: true, path: build/signed }
      - run: npm run ship -- pack build/signed build/release
        env:
          COMMITWRIGHT_RELEASE_URL: ${{ github.server_url }}/${{ github.repository }}/releases/download/${{ env.TAG }}
          GPG_PRIVATE_KEY: ${{ secrets.GPG_PRIVATE_KEY }}
          GPG_PASSPHRASE: ${{ secrets.GPG_PASSPHRASE }}
      - name: Push and publish
        env:
          GH_TOKEN: ${{ github.token }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" "${NPM_TOKEN:?}"
          npm whoami
          git push --atomic origin "HEAD:$GITHUB_REF" "$TAG"
          gh release create "$TAG" build/release/* --verify-tag --notes-file build/commit/notes.md ${PRE:+--prerelease}
          npm publish ${PRE:+--tag next}

  publish-image:
    if: vars.IMAGE != ''
    needs: [commit, publish]
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/release-commit
      - uses: docker/setup-qemu-action@v3
      - uses: docker/setup-buildx-action@v3
      - env:
          IMAGE: ${{ vars.IMAGE }}
          IMAGE_USER: ${{ secrets.IMAGE_USER }}
          IMAGE_PASSWORD: ${{ secrets.IMAGE_PASSWORD }}
          VERSION: ${{ needs.commit.outputs.version }}
        run: |
          docker login "${IMAGE%%/*}" --username "$IMAGE_USER" --password-stdin <<< "$IMAGE_PASSWORD"
          push() { docker buildx build --push --platform linux/amd64,linux/arm64 "$@" .; }
          push --tag "$IMAGE:$VERSION"
          push --tag "$IMAGE:$VERSION-slim" --target slim

  chocolatey:
    needs: [commit, publish]
    runs-on: windows-latest
    steps:
      - name: Pack the released package, and install it
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          TAG: v${{ needs.commit.outputs.version }}
        run: |
          gh release download "$TAG" --pattern '*-chocolatey.zip'
          unzip ./*-chocolatey.zip
          choco pack commitwright.nuspec
          choco install commitwright --source . --pre --yes
          commitwright lint "feat: add paging"
