name: ETCS campaign
on: push

jobs:
  compile:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm ci
      # The last commit's cache: only what has changed is compiled.
      - uses: actions/cache@v4
        with:
          path: .etcs/cache
          key: etcs-${{ github.sha }}
          restore-keys: etcs-
      - run: npx etcs compile

  test:
    needs: compile
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix: { shard: [1, 2, 3, 4, 5, 6, 7, 8] }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - uses: actions/cache/restore@v4
        with:
          path: .etcs/cache
          key: etcs-${{ github.sha }}
      - run: npx playwright test --shard ${{ matrix.shard }}/8 --workers 100% --reporter blob
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: blob-${{ matrix.shard }}
          path: blob-report

  report:
    needs: test
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - uses: actions/cache/restore@v4
        with:
          path: .etcs/cache
          key: etcs-${{ github.sha }}
      - uses: actions/download-artifact@v4
        with: { pattern: blob-*, path: blob-report, merge-multiple: true }
      - run: npx playwright merge-reports --config playwright.config.ts blob-report
      - run: npx etcs report
        if: ${{ !cancelled() }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: etcs-results
          path: etcs-results
