#!/bin/sh
# Tries a wheel as on a cluster: in a fresh Debian with Python and cffi, but with no compiler and none
# of our libraries, an ordinary user installs it and runs the README's examples.
# Usage: minimal_root.sh WHEEL
set -eu
checkout=$(cd "$(dirname "$0")/../.." && pwd)

# Prints the README's code blocks of one language.
readme_blocks() {
  awk -v opening="\`\`\`$1" '/^```/ { inside = $0 == opening; next } inside' "$checkout/README.md"
}

home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT
cp -r "$1" "$checkout/instances" "$home"
readme_blocks python >"$home/readme.py"
{ readme_blocks console | sed -n 's/^\$ //p' && readme_blocks sh; } >"$home/readme.sh"
cat >"$home/try.sh" <<'END'
set -eux
cd
test "$(id -u)" != 0
test -z "$(find /usr/bin -name cc -o -name gcc -o -name clang -o -name make)"
test -z "$(find /usr/lib -regex '.*/lib\(glpk\|jansson\|nettle\|utf8proc\|cadical\|subdeg\)\..*')"
python3 -m venv --system-site-packages venv
. venv/bin/activate
pip install --no-index ./*.whl
test -s readme.sh
sh -ex readme.sh
test -s readme.py
python readme.py
END
chmod -R a+rX "$home"

# The same release as this machine's, from the place where this machine gets it.
# shellcheck source=/dev/null
release=$(. /etc/os-release && echo "$VERSION_CODENAME")
# shellcheck disable=SC2016 # apt expands it
mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' "Release: $release" | head -1)

# NetworkX is for the README's example. With /dev/null as its target, mmdebstrap keeps nothing.
# shellcheck disable=SC2016 # a hook gets the root as $1
mmdebstrap --variant=essential --include=passwd,python3-venv,python3-cffi,python3-networkx \
  --customize-hook='chroot "$1" useradd --create-home user' \
  --customize-hook="sync-in $home /home/user" \
  --customize-hook='chroot "$1" chown -R user /home/user' \
  --customize-hook='chroot "$1" setpriv --reuid user --regid user --clear-groups --reset-env \
    sh /home/user/try.sh' \
  "$release" /dev/null "$mirror"
echo "The wheel works in a minimal root."
