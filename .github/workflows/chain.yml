# One link of the chain that keeps the half hour where the variable SCHEDULE is "chain". See docs/deploying.md.
name: Chain
# The command finds a slot's link by this title.
run-name: Link ${{ inputs.slot }}

on:
  workflow_dispatch:
    inputs:
      slot:
        description: The half hour to wait for. To start the chain, run "Collect and publish" instead
        required: true
      timer:
        description: Wait on the environment's timer first, which holds no runner
        type: boolean
        default: true

permissions: {}

concurrency:
  group: link-${{ inputs.slot }}
  cancel-in-progress: true

jobs:
  link:
    if: ${{ vars.SCHEDULE == 'chain' && vars.COLLECTOR != 'server' }}
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # GitHub creates either on first use. Only "chain" is to be given a wait timer.
    environment: ${{ inputs.timer && 'chain' || 'chain-no-timer' }}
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
      - run: node bin/parallel-fx.js chain --slot "$SLOT"
        env:
          SLOT: ${{ inputs.slot }}
          GITHUB_TOKEN: ${{ github.token }}
