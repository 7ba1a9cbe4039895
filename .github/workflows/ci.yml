# This workflow has been checked with actionlint, but it has not been run: the project has not yet been hosted on GitHub.
# Nor have the tests been run on Windows or macOS.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  everything:
    name: Every check, on Debian
    runs-on: ubuntu-latest
    container:
      image: node:20-bookworm
      # Chromium needs more shared memory than a container has, and tests that end processes need an init.
      options: --init --shm-size=2g
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to another user than the container's, and one test installs from it by a git URL.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  quick:
    name: The quick tests, on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm test
