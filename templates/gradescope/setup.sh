#!/usr/bin/env bash
# Makes sure that bin/gramgrade runs here. If it does not, builds it from the source in crate/.
set -euo pipefail
cd "$(dirname "$0")"

if chmod +x bin/gramgrade 2>/dev/null && bin/gramgrade --version 2>/dev/null; then
  exit 0
fi
if ! command -v cargo >/dev/null; then
  apt-get update
  apt-get install -y build-essential curl ca-certificates
  curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal
  PATH="$HOME/.cargo/bin:$PATH"
fi
cargo build --release --locked --manifest-path crate/Cargo.toml --target-dir build
mkdir -p bin
mv -f build/release/gramgrade bin/gramgrade
rm -rf build
