# Tries each source once from a runner, and puts the result on the run's page. It stores nothing.
name: Doctor

on: workflow_dispatch

permissions:
  contents: read

jobs:
  doctor:
    runs-on: ubuntu-latest
    timeout-minutes: 15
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
      - run: node bin/parallel-fx.js doctor
