name: Collect and publish

on:
  schedule:
    # GitHub drops and delays cron ticks, most of all on the hour. So there are three a slot, off the peaks, and the
    # last still leaves time for a whole pass. A tick that finds its slot whole asks nothing and builds nothing.
    - cron: "3,9,14,33,39,44 * * * *"
    # In place of those, where the variable SCHEDULE is "light". The hours include that of the daily fixing.
    - cron: "2 1-22/3 * * *"
  workflow_dispatch:
    inputs:
      rebuild:
        description: Rebuild the site even if nothing is new
        type: boolean
        default: true
  repository_dispatch:
  # Code, settings, corrections, imports and a server's snapshots. The workflow's own pushes start no run.
  push:
    branches: [main]
    paths-ignore:
      - README.md
      - bench/**
      - docs/**
      - test/**
      - data/**/*passes-*
      - data/**/*backfills-*

permissions: {}

jobs:
  collect:
    if: >-
      ${{ github.event_name != 'push' && (github.event_name != 'schedule' ||
      (vars.SCHEDULE == 'light') == (github.event.schedule == '2 1-22/3 * * *')) }}
    runs-on: ubuntu-latest
    # A late tick makes two passes, and may retry the push of each.
    timeout-minutes: 70
    permissions:
      contents: write
    concurrency:
      group: collect
      cancel-in-progress: false
    outputs:
      changed: ${{ steps.tick.outputs.changed }}
    env:
      GIT_AUTHOR_NAME: github-actions[bot]
      GIT_AUTHOR_EMAIL: 41898282+github-actions[bot]@users.noreply.github.com
      GIT_COMMITTER_NAME: github-actions[bot]
      GIT_COMMITTER_EMAIL: 41898282+github-actions[bot]@users.noreply.github.com
    steps:
      # One commit, and none of data/: the archive fetches the few days that it reads. Naming the ref takes the
      # branch as it is now, and not as it was when this run began to wait.
      - uses: actions/checkout@v7
        with:
          ref: ${{ github.ref }}
          fetch-depth: 1
          sparse-checkout: |
            .github
            bin
            collector
            core
            src
      - uses: ./.github/actions/setup
      # The files that an earlier run could not push. The newest entry is restored.
      - uses: actions/cache/restore@v6
        with:
          path: .git/parallel-fx-unsent
          key: unsent-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: unsent-
      # A runner signals only a step's own process, hence the exec.
      - id: tick
        if: ${{ vars.COLLECTOR != 'server' }}
        run: exec node bin/parallel-fx.js tick
        env:
          PARALLEL_FX_WEBHOOK: ${{ secrets.PARALLEL_FX_WEBHOOK }}
          PARALLEL_FX_WEBHOOK_2: ${{ secrets.PARALLEL_FX_WEBHOOK_2 }}
          PARALLEL_FX_WEBHOOK_3: ${{ secrets.PARALLEL_FX_WEBHOOK_3 }}
      - if: ${{ always() && steps.tick.outputs.unsent_changed == 'true' }}
        uses: actions/cache/save@v6
        with:
          path: .git/parallel-fx-unsent
          key: unsent-${{ github.run_id }}-${{ github.run_attempt }}
      # Pages serves only the first deployment of a commit.
      - if: ${{ !cancelled() && inputs.rebuild && steps.tick.outputs.pushed != 'true' }}
        run: node bin/parallel-fx.js deploy --new-commit
      # Last, so that the run turns red only after the data is safe.
      - if: ${{ !cancelled() }}
        run: node bin/parallel-fx.js status

  site:
    needs: collect
    if: ${{ !cancelled() && (needs.collect.outputs.changed == 'true' || inputs.rebuild || github.event_name == 'push') }}
    runs-on: ubuntu-latest
    timeout-minutes: 120
    permissions:
      contents: read
      pages: write
      id-token: write
    concurrency:
      group: site
      cancel-in-progress: false
    environment:
      name: github-pages
      url: ${{ steps.publish.outputs.page_url }}
    outputs:
      timed_out: ${{ steps.publish.outputs.timed_out }}
    steps:
      - uses: actions/checkout@v7
        with:
          ref: ${{ github.ref }}
          fetch-depth: 1
          sparse-checkout: |
            .github
            bin
            collector
            core
            src
      - uses: ./.github/actions/setup
      - id: publish
        uses: ./.github/actions/publish

  # The whole site timed out, so the rates go out at once on a smaller one.
  lean:
    needs: site
    if: ${{ !cancelled() && needs.site.outputs.timed_out == 'true' }}
    runs-on: ubuntu-latest
    timeout-minutes: 120
    permissions:
      # For an empty commit, since the deployment that timed out has used the last one's name.
      contents: write
      pages: write
      id-token: write
    concurrency:
      group: site
      cancel-in-progress: false
    environment:
      name: github-pages
      url: ${{ steps.publish.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
        with:
          ref: ${{ github.ref }}
          fetch-depth: 1
          sparse-checkout: |
            .github
            bin
            collector
            core
            src
      - uses: ./.github/actions/setup
      - id: empty
        run: node bin/parallel-fx.js deploy --new-commit
      - run: git reset --quiet --hard "$COMMIT"
        env:
          COMMIT: ${{ steps.empty.outputs.commit }}
      - id: publish
        uses: ./.github/actions/publish
        with:
          lean: "true"

  # A run from cron or by hand starts the chain, or restarts one that broke. See chain.yml.
  chain:
    if: >-
      ${{ vars.SCHEDULE == 'chain' && vars.COLLECTOR != 'server' &&
      (github.event_name == 'schedule' || (inputs.rebuild && github.ref_name == 'main')) }}
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      actions: write
      contents: read
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
          sparse-checkout: |
            .github
            bin
            collector
            core
            src
      - uses: ./.github/actions/setup
      - run: node bin/parallel-fx.js chain
        env:
          GITHUB_TOKEN: ${{ github.token }}
