# Sourced by the other scripts. Everything it prints goes to standard error.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
VENV=${RTCC_VENV:-$ROOT/.venv}

QT_PACKAGES=(
  libgl1 libegl1 libgl1-mesa-dri libglx-mesa0 libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4
  libxcb-keysyms1 libxcb-shape0 libxcb-image0 libxcb-render-util0 libxcb-xinerama0 libdbus-1-3
  libfontconfig1 fonts-dejavu-core fonts-inter
)

# Installs the missing Debian packages if that needs no password, and else prints the command.
system_packages() {
  command -v apt-get >/dev/null || return 0
  local package missing=() elevate=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" = 0 ] || elevate=(sudo -n)
  if "${elevate[@]}" true 2>/dev/null; then
    echo "Installing ${missing[*]}"
    "${elevate[@]}" apt-get update -qq || true
    "${elevate[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null && return 0
  fi
  echo "Some system packages are missing. To install them, run:"
  echo "  sudo apt-get install ${missing[*]}"
} >&2 </dev/null

# Makes the virtual environment, and installs again whenever pyproject.toml has changed.
environment() {
  local extra=${1:-} python=${PYTHON:-python3}
  local stamp=$VENV/installed${extra:+-$extra}
  cmp -s "$ROOT/pyproject.toml" "$stamp" && return 0
  command -v "$python" >/dev/null || system_packages python3
  if ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then
    echo "Python 3.11 or later is needed. Name one with PYTHON=python3.12."
    exit 1
  fi
  "$python" -c 'import ensurepip' 2>/dev/null || system_packages python3-venv
  echo "Setting up $VENV"
  [ -x "$VENV/bin/pip" ] || "$python" -m venv "$VENV"
  "$VENV/bin/python" -m pip install -q --disable-pip-version-check -e "$ROOT${extra:+[$extra]}"
  "$VENV/bin/python" -m compileall -q "$ROOT/workstation"
  cp "$ROOT/pyproject.toml" "$stamp"
  cp "$ROOT/pyproject.toml" "$VENV/installed"
} >&2 </dev/null
