#!/bin/sh
# Install Debian packages, saying so first; through sudo when not root.
set -eu
sudo=
[ "$(id -u)" -eq 0 ] || sudo=sudo
if ! command -v apt-get >/dev/null || ! command -v "${sudo:-apt-get}" >/dev/null; then
    echo "Please install, as root: apt-get install --no-install-recommends $*" >&2
    exit 3
fi
echo "Installing with apt-get${sudo:+, through sudo}: $*"
$sudo apt-get update -qq || echo "The package lists could not all be updated; trying with those at hand." >&2
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
