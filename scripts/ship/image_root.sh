#!/bin/sh
# Assembles the whole file system of a Docker image: image_root.sh ROOT FOLDER [git]
# FOLDER is what "ship compile" wrote. Run on Debian, whose libraries and licences are copied.
set -eu
root=$1 folder=$2 variant=${3-}

# Copies files to the same paths below the root, with the licence of the package that each came from.
take() {
  for file in "$@"; do
    install -D "$file" "$root$file"
    real=$(realpath "$file")
    # Since /usr was merged, dpkg may know a file by either name.
    package=$(dpkg-query --search "$real" "${real#/usr}" 2>/dev/null | sed -n '/^diversion/!s/:.*//p' | head -n 1)
    licence=/usr/share/doc/$package/copyright
    if [ -f "$licence" ]; then install -D -m 644 "$licence" "$root$licence"; fi
  done
}

take_libraries_of() {
  libraries=$(ldd "$1")
  # shellcheck disable=SC2046 # The paths of system libraries hold no spaces.
  take $(echo "$libraries" | grep -o '/[^ ]*')
}

umask 022
install -d "$root/etc" "$root/repo" "$root/dev" "$root/proc" "$root/usr/share/doc/commitwright"
install -d -m 1777 "$root/tmp"
install -d -o 65532 -g 65532 "$root/home/nonroot"
echo 'nonroot:x:65532:65532::/home/nonroot:/sbin/nologin' >"$root/etc/passwd"
echo 'nonroot:x:65532:' >"$root/etc/group"

install -D "$folder/commitwright" "$root/usr/local/bin/commitwright"
install -m 644 "$folder/LICENSE" "$folder/THIRD-PARTY-LICENSES.txt" "$root/usr/share/doc/commitwright"
cp -R /usr/share/common-licenses "$root/usr/share"
take_libraries_of "$folder/commitwright"

# All that we ask of git is built into the one program.
if [ "$variant" = git ]; then
  take /usr/bin/git
  take_libraries_of /usr/bin/git
  # glibc loads these when git converts a message that was stored in a legacy encoding.
  converters=$(dpkg-query --listfiles "libc6:$(dpkg --print-architecture)" | grep '/gconv$')
  install -d "$root$converters"
  cp -R "$converters/." "$root$converters"
fi
