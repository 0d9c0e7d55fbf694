# Runs the committed bake libraries in the official engine, on each system that has one.
name: Bake

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    # On Windows too, where PowerShell would swallow the "--" that npm needs.
    shell: bash

jobs:
  bake:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, windows-2025, macos-15, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4

      # Only to start with: "npm test" installs the packages, its own Node, Godot and, on Linux, Xvfb.
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm

      - name: Have Apple's tool check the signature
        if: runner.os == 'macOS'
        run: codesign --verify --strict --all-architectures --verbose addons/gat/bin/libgat_kernel.macos.universal.dylib

      - name: Install software Vulkan and OpenGL drivers, the validation layers, and what Godot's window needs
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes --no-install-recommends mesa-vulkan-drivers libvulkan1 libgl1 libgl1-mesa-dri \
            libxcursor1 libxi6 libxinerama1 libxkbcommon0 libxrandr2 vulkan-validationlayers

      - name: Test
        if: runner.os == 'Linux'
        run: npm test -- tests/build/libraries tests/kernel tests/bake

      # These runners have no driver to draw with.
      - name: Test without rendering
        if: runner.os != 'Linux'
        run: npm test -- --project plain --project engine tests/build/libraries tests/kernel tests/bake
