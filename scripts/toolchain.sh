# shellcheck shell=bash
# Sourced by the other scripts. Each `need_…` installs what is missing and is quick when nothing is.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

readonly WASM=wasm32-unknown-unknown
readonly TRUNK_VERSION=0.21.14
readonly LEAST_RUST=1.95
readonly CACHE="${XDG_CACHE_HOME:-$HOME/.cache}/ratiolab"
export PATH="$CACHE/tools/bin:$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
die() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null; }

apt_install() {
  has apt-get || die "Please install these, then run this again: $*"
  local root=()
  [ "$(id -u)" = 0 ] || root=(sudo)
  say "Installing system packages (needs root): $*"
  "${root[@]}" apt-get update -qq
  "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

rust_is_recent() {
  has cargo && has rustc &&
    printf '%s\n' "$LEAST_RUST" "$(rustc --version | cut -d' ' -f2)" | sort -C -V
}

# Debian's compiler comes with the source of the standard library. Links in a folder of their own
# put it first on PATH without hiding any other program.
use_debian_rust() {
  local packages=(rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22)
  if [ "$(dpkg-query -W -f '${db:Status-Status}\n' "${packages[@]}" 2>/dev/null | grep -cx installed)" != "${#packages[@]}" ]; then
    apt_install "${packages[@]}"
  fi
  mkdir -p "$CACHE/debian-rust"
  ln -sf /usr/bin/{cargo,rustc,rustdoc,rustfmt,cargo-fmt,cargo-clippy,clippy-driver} "$CACHE/debian-rust"
  export PATH="$CACHE/debian-rust:$PATH"
  # Cargo looks in its own folder for subcommands first, unless that folder is on PATH.
  export PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
}

need_rust() {
  has cc || apt_install build-essential
  rust_is_recent && return
  if has rustup; then
    say "Installing Rust $LEAST_RUST with rustup"
    if within 300 rustup toolchain install "$LEAST_RUST"; then
      export RUSTUP_TOOLCHAIN="$LEAST_RUST"
      return
    fi
  fi
  has apt-get || die "Please install Rust $LEAST_RUST or later (see rustup.rs), then run this again."
  use_debian_rust
}

within() {
  if has timeout; then timeout "$@"; else "${@:2}"; fi
}

has_wasm_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM" ]; }

build_wasm_library() {
  local sysroot="$1" work
  say "Building the WebAssembly standard library into $sysroot"
  work="$(mktemp -d)"
  mkdir -p "$work/src" "$sysroot/lib/rustlib/$WASM/lib"
  touch "$work/src/lib.rs"
  printf '[package]\nname = "empty"\nedition = "2021"\n[profile.release]\npanic = "abort"\n' >"$work/Cargo.toml"
  (cd "$work" && RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes CARGO_TARGET_DIR=target \
    cargo build --quiet --release --target "$WASM" -Zbuild-std=std,panic_abort,test)
  rm -f "$work/target/$WASM/release/deps/"libempty-*
  cp "$work/target/$WASM/release/deps/"*.{rlib,rmeta} "$sysroot/lib/rustlib/$WASM/lib"
  rm -rf "$work"
  touch "$sysroot/complete"
}

# RATIOLAB_WASM=source skips rustup, for machines where it cannot download.
need_wasm_target() {
  # Type erasure makes Leptos's views smaller and much quicker to compile. Every browser we support has SIMD.
  local flags="--cfg erase_components -C target-feature=+simd128" sysroot
  if [ "${RATIOLAB_WASM:-}" != source ] && ! has_wasm_target && has rustup && ! compgen -G "$CACHE/sysroot-*/complete" >/dev/null; then
    say "Adding the $WASM target with rustup"
    within 90 rustup target add "$WASM" || say "rustup could not download it; building it from source instead"
  fi
  if [ "${RATIOLAB_WASM:-}" = source ] || ! has_wasm_target; then
    use_debian_rust
    sysroot="$CACHE/sysroot-$(rustc --version | cut -d' ' -f2)"
    [ -e "$sysroot/complete" ] || build_wasm_library "$sysroot"
    flags="$flags --sysroot $sysroot"
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  fi
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="$flags"
}

# trunk spends its time waiting for other programs, so it is built as cheaply as can be: unoptimised,
# and with no TLS, update check, debug information or unwinding.
need_trunk() {
  if ! has trunk || [ "$(trunk --version)" != "trunk $TRUNK_VERSION" ]; then
    say "Installing trunk $TRUNK_VERSION into $CACHE/tools (a few minutes, once)"
    cargo install --quiet --locked --force --root "$CACHE/tools" "trunk@$TRUNK_VERSION" --no-default-features --debug \
      --config profile.dev.debug=false --config profile.dev.debug-assertions=false \
      --config profile.dev.overflow-checks=false --config 'profile.dev.panic="abort"'
  fi
}

# Each version of tools/bindgen has a folder of its own, so that checkouts never replace each other's.
need_bindgen() {
  local home
  home="$CACHE/tools/bindgen-$(cat tools/bindgen/Cargo.{toml,lock} tools/bindgen/src/*.rs | cksum | cut -d' ' -f1)"
  if [ ! -x "$home/bin/wasm-bindgen" ]; then
    say "Installing wasm-bindgen into $home (a minute or two, once)"
    cargo install --quiet --locked --force --root "$home" --path tools/bindgen --target-dir target/bindgen
  fi
  export PATH="$home/bin:$PATH"
}

need_node_packages() {
  has npm || apt_install nodejs npm
  if ! cmp -s package-lock.json node_modules/.installed; then
    say "Installing wasm-opt, Playwright and the linters into node_modules"
    npm ci --no-audit --no-fund --loglevel=error
    cp package-lock.json node_modules/.installed
  fi
}

# Of all the packages, the quick build needs only the one that goes into the page.
need_decoder() {
  has npm || apt_install nodejs npm
  if ! cmp -s package-lock.json node_modules/.installed && ! cmp -s package-lock.json node_modules/.decoder; then
    say "Installing the xz decoder into node_modules"
    rm -f node_modules/.installed
    npm install --no-audit --no-fund --loglevel=error --omit=dev --save-prod --no-save xz-decompress
    cp package-lock.json node_modules/.decoder
  fi
}

# What the quick build needs. The release build also needs wasm-opt, from `need_node_packages`.
need_page_tools() {
  need_rust
  need_trunk
  need_bindgen
  # After the tools, since it may switch to Debian's compiler, which is slower.
  need_wasm_target
  need_decoder
  has xz || apt_install xz-utils
  cargo fetch --quiet --locked
}

need_browser() {
  local name
  for name in "${CHROMIUM:-chromium}" chromium-browser google-chrome; do
    if has "$name"; then
      CHROMIUM="$(command -v "$name")"
      export CHROMIUM
      return
    fi
  done
  apt_install chromium fonts-dejavu-core
  CHROMIUM="$(command -v chromium)"
  export CHROMIUM
}

# Playwright drives only its own builds of Firefox and WebKit, so the tests drive the system's themselves.
need_other_browsers() {
  has "${FIREFOX:-firefox-esr}" || has firefox || apt_install firefox-esr
  FIREFOX="$(command -v "${FIREFOX:-firefox-esr}" || command -v firefox)"
  export FIREFOX
  if ! has WebKitWebDriver || ! has Xvfb; then
    apt_install webkit2gtk-driver xvfb
  fi
}

need_python_linters() {
  local home="$CACHE/python"
  if [ ! -x "$home/bin/check-jsonschema" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
    say "Installing ruff, mypy and check-jsonschema into $home"
    python3 -m venv "$home"
    "$home/bin/pip" install --quiet --disable-pip-version-check 'ruff>=0.6,<1' 'mypy>=1.11,<3' 'check-jsonschema>=0.30,<1'
  fi
  export PATH="$PATH:$home/bin"
}

# The page's builds have a folder of their own, so that they and native builds never wait for each other.
page_tool() { CARGO_TARGET_DIR="$PWD/target/wasm" "$@"; }
