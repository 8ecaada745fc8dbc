#!/bin/sh
# Installs the commitwright binary for this machine, once the download has been verified.
#
#   COMMITWRIGHT_INSTALL_DIR   where it goes; ~/.local/bin by default
#   COMMITWRIGHT_RELEASE_URL   the folder that holds a release's files, or a mirror of it
#   COMMITWRIGHT_KEY           a public key file; the release must be signed with that key
set -eu

# The copy of this script in a release has these filled in: where it is, and the SHA-256 of its SHA256SUMS.
released_at=
released_digest=

fail() {
  printf 'install.sh: %s\n' "$2" >&2
  exit "$1"
}

has() { command -v "$1" >/dev/null 2>&1; }

choose_platform() {
  program=commitwright extension=tar.gz
  case $(uname -s) in
    Linux) system=linux ;;
    Darwin) system=macos ;;
    MINGW* | MSYS* | CYGWIN*) system=windows program=commitwright.exe extension=zip ;;
    *) fail 65 "there is no binary for $(uname -s); use the npm package" ;;
  esac
  case $(uname -m) in
    x86_64 | amd64) processor=x64 ;;
    aarch64 | arm64) processor=arm64 ;;
    *) fail 65 "there is no binary for $(uname -m); use the npm package" ;;
  esac
  if [ "$system" = linux ] && ldd --version 2>&1 | grep -q musl; then
    fail 65 "the binary needs glibc, and this system has musl; use the npm package"
  fi
}

download() {
  if has curl; then
    curl --fail --silent --location --output "$work/$1" -- "$url/$1"
  elif has wget; then
    wget -q -O "$work/$1" -- "$url/$1"
  else
    fail 74 "curl or wget is needed"
  fi || fail 74 "cannot download $url/$1"
}

digest_of() {
  if has sha256sum; then sha256sum; else shasum -a 256; fi <"$work/$1" | cut -c 1-64
}

verify_signature() {
  has gpg || fail 74 "gpg is needed to check the signature"
  download SHA256SUMS.asc
  mkdir -m 700 "$work/keys"
  set -- gpg --batch --no-autostart --homedir "$work/keys"
  "$@" --import -- "$key" 2>/dev/null || fail 66 "cannot read a public key from $key"
  "$@" --verify "$work/SHA256SUMS.asc" "$work/SHA256SUMS" 2>/dev/null ||
    fail 65 "SHA256SUMS is not signed with the key in $key; nothing was installed"
}

# Checksums from the same server as the archive prove nothing until they are vouched for themselves.
fetch_checksums() {
  download SHA256SUMS
  if [ -n "$key" ]; then
    verify_signature
  elif [ "$(digest_of SHA256SUMS)" != "$released_digest" ]; then
    fail 65 "SHA256SUMS is not the one released with this script; nothing was installed"
  fi
}

fetch_program() {
  line=$(grep -E "^[0-9a-f]{64}  commitwright-[0-9A-Za-z.+-]+-$system-$processor\.$extension\$" "$work/SHA256SUMS") ||
    fail 66 "this release has no binary for $system-$processor; use the npm package"
  archive=${line##* }
  download "$archive"
  [ "$(digest_of "$archive")" = "${line%% *}" ] ||
    fail 65 "$archive does not match its checksum; nothing was installed"
  case $extension in
    zip) unzip -q "$work/$archive" "$program" -d "$work" ;;
    *) tar -xzf "$work/$archive" -C "$work" "$program" ;;
  esac || fail 74 "cannot unpack $archive"
}

# An installed copy is replaced in one step, and only by one that runs.
place_program() {
  { mkdir -p -- "$folder" && cp -- "$work/$program" "$staged" && chmod -- 755 "$staged"; } 2>/dev/null ||
    fail 77 "cannot write to $folder; set COMMITWRIGHT_INSTALL_DIR to another folder"
  version=$("$staged" --version) || fail 65 "the binary does not run on this machine; use the npm package"
  mv -f -- "$staged" "$folder/$program"
  printf 'Installed commitwright %s in %s\n' "$version" "$folder"
  case :$PATH: in
    *:"$folder":*) ;;
    *) printf 'Add that folder to your PATH.\n' ;;
  esac
}

main() {
  [ $# -eq 0 ] || fail 64 "it takes no arguments; its settings are listed at the top of the script"
  url=${COMMITWRIGHT_RELEASE_URL:-$released_at}
  url=${url%/}
  key=${COMMITWRIGHT_KEY-}
  folder=${COMMITWRIGHT_INSTALL_DIR:-$HOME/.local/bin}
  [ -n "$url" ] || fail 78 "set COMMITWRIGHT_RELEASE_URL to the folder that holds a release's files"
  [ -n "$key$released_digest" ] || fail 78 "set COMMITWRIGHT_KEY to the release's public key file"
  has sha256sum || has shasum || fail 74 "sha256sum or shasum is needed"
  choose_platform

  work=$(mktemp -d)
  staged=$folder/.$$.$program
  trap 'rm -rf -- "$work" "$staged" 2>/dev/null || true' EXIT
  trap 'exit 130' INT TERM HUP
  fetch_checksums
  fetch_program
  place_program
}

# Last, so that a download of this script that is cut short does nothing.
main "$@"
