# Publishes the page on GitHub Pages. In a fork, allow workflows under Actions,
# and choose "GitHub Actions" as the source under Settings → Pages.
name: Publish the page

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Keep trunk and wasm-bindgen between runs
        uses: actions/cache@v4
        with:
          path: ~/.cache/ratiolab/tools
          key: tools-${{ runner.os }}-${{ hashFiles('scripts/toolchain.sh', 'tools/bindgen/**') }}
      - run: scripts/build
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
