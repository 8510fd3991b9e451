#!/bin/sh
# Installs the named programs through apt, unless they are on PATH or named by a setting.
set -eu

have() {
	for program in "$@"; do
		if [ -n "$program" ] && command -v "$program" >/dev/null; then return 0; fi
	done
	return 1
}

missing=
for need in "$@"; do
	case $need in
	chromium) have "${PLIMIT_CHROME:-}" chromium chromium-browser google-chrome || missing="$missing chromium" ;;
	firefox) have "${PLIMIT_FIREFOX:-}" firefox-esr firefox || missing="$missing firefox-esr" ;;
	soffice)
		have "${PLIMIT_SOFFICE:-}" soffice libreoffice || missing="$missing libreoffice-calc libreoffice-writer"
		# Debian packs Writer apart from Calc.
		if have localc && ! have lowriter; then missing="$missing libreoffice-writer"; fi
		;;
	npm) have npm || missing="$missing npm" ;;
	numpy) /usr/bin/python3 -c 'import numpy, scipy' 2>/dev/null || missing="$missing python3-numpy python3-scipy" ;;
	*) echo "install.sh: unknown program $need" >&2 && exit 2 ;;
	esac
done
[ -n "$missing" ] || exit 0

if ! have apt-get; then
	echo "Install these, or name them in PLIMIT_CHROME, PLIMIT_FIREFOX and PLIMIT_SOFFICE:$missing" >&2
	exit 1
fi
sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
$sudo apt-get update -qq
# shellcheck disable=SC2086 # a list of packages
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
