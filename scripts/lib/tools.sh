# shellcheck shell=bash
# Finds or installs what building and testing need. Tools already on PATH are used as they are;
# the rest are kept outside the checkout, so that every clone shares them.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit

rust_version=1.96
wasm_target=wasm32-unknown-unknown
cache=${XDG_CACHE_HOME:-$HOME/.cache}/lorehall
# shellcheck disable=SC2034
target_dir=${CARGO_TARGET_DIR:-$PWD/target}
export PATH=$cache/tools/bin:$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin

say() { printf '\n==> %s\n' "$*" >&2; }
fail() { printf '\nerror: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }
as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }
at_least() { [[ $(printf '%s\n' "$1" "$2" | sort -V | head -n1) == "$1" ]]; }

# apt_install "what it is for" PACKAGE…
apt_install() {
  has apt-get || fail "$1 is needed. Install it, then run this again."
  say "Installing $1 with apt (a minute or two)"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${@:2}"
}

rust_is_recent() { has rustc && at_least "$rust_version" "$(rustc -V 2>/dev/null | cut -d' ' -f2)"; }
rust_is_ready() { rust_is_recent && [[ -d $(rustc --print target-libdir --target $wasm_target) ]]; }

use_toolchain() {
  has rustup && rustup toolchain list | grep -q "^$1" && RUSTUP_TOOLCHAIN=$1 rust_is_ready && export RUSTUP_TOOLCHAIN=$1
}

add_with_rustup() {
  has rustup || return 1
  if rust_is_recent; then
    say "Adding the WebAssembly target with rustup (under a minute)"
    rustup target add $wasm_target
  else
    say "Installing Rust $rust_version with rustup (a few minutes)"
    rustup toolchain install $rust_version --no-self-update --target $wasm_target && use_toolchain $rust_version
  fi
}

add_from_debian() {
  grep -qs '^VERSION_CODENAME=bookworm' /etc/os-release || return 1
  say "rustup could not help, so using Debian's Rust and building its WebAssembly target (two minutes)"
  as_root scripts/lib/debian-wasm-toolchain
  if has rustup; then
    rustup toolchain list | grep -q '^debian' || rustup toolchain link debian /usr
    use_toolchain debian
  else
    rust_is_ready
  fi
}

need_rust() {
  has cc || apt_install "a C compiler" build-essential
  rust_is_ready || use_toolchain $rust_version || use_toolchain debian || add_with_rustup || add_from_debian ||
    fail "Rust $rust_version or later with the $wasm_target target is needed. See https://rustup.rs."
  # rustup's own toolchains already link with lld, which is several times faster.
  if [[ ${RUSTUP_TOOLCHAIN:-} == debian && -x /usr/lib/llvm-22/bin/ld.lld ]]; then
    local host
    host=$(rustc --print host-tuple | tr 'a-z-' 'A-Z_')
    export "CARGO_TARGET_${host}_RUSTFLAGS=-Clink-arg=-fuse-ld=lld -Clink-arg=-B/usr/lib/llvm-22/bin"
  fi
}

need_node_packages() {
  if ! has npm || ! at_least 20.19 "$(node -p process.versions.node)"; then
    fail "Node.js 20.19 or later, with npm, is needed to build the stylesheet and the editors; the finished binary
runs without it. This machine has $(node -v 2>/dev/null || echo none). Install it from https://nodejs.org, then run this again."
  fi
  if ! cmp -s package-lock.json node_modules/.installed-from; then
    say "Installing Tailwind, the editors, wasm-opt and the browser test tools with npm (under a minute)"
    npm ci --no-audit --no-fund --ignore-scripts
    cp package-lock.json node_modules/.installed-from
  fi
}

# cargo_install PROGRAM CRATE VERSION MINUTES [FLAG…]
# Unoptimised, a tool compiles far sooner and runs fast enough.
cargo_install() {
  [[ $("$1" --version 2>/dev/null) != "$1 $3" ]] || return 0
  say "Building $1 $3 (once; about $4 minutes on two cores)"
  (cd / && env -u CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG=false \
    cargo install --debug --force --root "$cache/tools" --bin "$1" "${@:5}" "$2@$3")
}

need_leptosfmt() { cargo_install leptosfmt leptosfmt 0.1.33 two --locked; }

# It finds Tailwind and wasm-opt in node_modules. Its wasm-bindgen must be the very version of the library.
need_cargo_leptos() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  cargo_install wasm-bindgen wasm-bindgen-cli "$version" two
  cargo_install cargo-leptos cargo-leptos 0.3.11 eight --locked --features no_downloads
}

# Node comes first, so that its absence is explained before anything is compiled.
need_build_tools() {
  need_node_packages
  need_rust
}

need_chromium() {
  local name
  for name in "${CHROMIUM:-}" chromium chromium-browser google-chrome; do
    if has "$name"; then
      CHROMIUM=$(command -v "$name")
      export CHROMIUM
      return
    fi
  done
  apt_install Chromium chromium
}

# A build without Node.js uses this copy of the stylesheet, which is kept in the repository.
compile_stylesheet() { tailwindcss --input style/main.css --minify 2>/dev/null; }
