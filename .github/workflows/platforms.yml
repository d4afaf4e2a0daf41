# Builds and tests on the platforms that .ci/run does not cover, and keeps each one's prebuild.
name: Platforms

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  hosted:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-15, macos-15-intel, windows-2022, ubuntu-24.04-arm]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: node scripts/prepare.mjs
      # With CI=true a test fails, where it would be skipped, for want of a Debian package.
      - run: CI=false npm test
        shell: bash
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-${{ matrix.os }}
          path: prebuilds

  musl:
    runs-on: ubuntu-24.04
    container: node:22-alpine
    steps:
      - run: apk add g++ make cmake python3 git tar xz
      - uses: actions/checkout@v4
      - run: node scripts/prepare.mjs
      - run: CI=false npm test
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-musl
          path: prebuilds
