# Builds the package that gets published, from upstream's sources with official toolchains, and runs the suite on a
# real machine of each platform.
name: Platforms

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

env:
  FREETYPE_NAPI_SOURCES: upstream

defaults:
  run:
    shell: bash

jobs:
  release:
    runs-on: ubuntu-24.04
    # The WebAssembly build takes its C and C++ libraries from Debian.
    container: node:22-trixie
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends clang-19 lld-19 xz-utils
      - uses: actions/checkout@v7
      # By hand, because the action mlugg/setup-zig is made for Node 20.
      - name: Install an official release of zig
        working-directory: /opt
        env:
          VERSION: 0.14.1
          SHA256: 24aeeec8af16c381934a6cd7d95c807a8cb2cf7df9fa40d359aa884195c4716c
        run: |
          zig="zig-x86_64-linux-$VERSION"
          curl --fail --silent --show-error --location --retry 3 --remote-name "https://ziglang.org/download/$VERSION/$zig.tar.xz"
          echo "$SHA256  $zig.tar.xz" | sha256sum --check
          tar -xf "$zig.tar.xz"
          echo "$PWD/$zig" >> "$GITHUB_PATH"
      - run: npm run release
      - run: node scripts/check-publish.mjs
      - run: npm pack
      - uses: actions/upload-artifact@v7
        with:
          name: package
          path: freetype-napi-*.tgz
      - uses: actions/upload-artifact@v7
        with:
          name: prebuilds
          path: prebuilds

  # CI=false, because with CI=true a test fails, where it would be skipped, for want of a Debian package.
  hosted:
    needs: release
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-x64, os: ubuntu-24.04 }
          - { target: linux-arm64, os: ubuntu-24.04-arm }
          - { target: darwin-x64, os: macos-15-intel }
          - { target: darwin-arm64, os: macos-15 }
          - { target: win32-x64, os: windows-2022 }
          - { target: win32-arm64, os: windows-11-arm }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - name: Build a clone with the machine's own compiler, and test it
        run: CI=false npm test
      - uses: actions/download-artifact@v8
        if: ${{ !cancelled() }}
        with:
          name: prebuilds
          path: prebuilds
      - name: Test the addon that gets published
        if: ${{ !cancelled() }}
        run: CI=false npx vitest run
        env:
          FREETYPE_NAPI_ADDON: ${{ github.workspace }}/prebuilds/${{ matrix.target }}/freetype_napi.node

  musl:
    needs: release
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-x64-musl, os: ubuntu-24.04 }
          - { target: linux-arm64-musl, os: ubuntu-24.04-arm }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: prebuilds
          path: prebuilds
      # Through docker, because actions do not run in an Alpine container on arm64.
      - name: Test a clone's own build, and the addon that gets published
        run: >
          docker run --rm -v "$PWD:/clone" -w /clone -e FREETYPE_NAPI_SOURCES node:22-alpine sh -ec '
          apk add bash g++ make python3 tar xz;
          npm test;
          FREETYPE_NAPI_ADDON=/clone/prebuilds/${{ matrix.target }}/freetype_napi.node npx vitest run'
