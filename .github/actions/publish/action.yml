name: Publish
description: Builds the site and deploys it to Pages. After a timeout, the site is lean for the rest of the UTC day.
inputs:
  lean:
    description: Whether to build the lean site even if the cache records no timeout
    default: "false"
outputs:
  page_url:
    description: The site's address
    value: ${{ steps.deploy.outputs.page_url }}
  timed_out:
    description: Whether the whole site timed out. A lean site that does fails the job
    value: ${{ steps.deploy.outputs.timed_out }}
runs:
  using: composite
  steps:
    - id: today
      run: date -u +date=%F | tee .pages-timeout >> "$GITHUB_OUTPUT"
      shell: bash
    # Saved once a day, and after a change to the code. The build checks each entry against the archive.
    - uses: actions/cache@v6
      with:
        path: .parallel-fx/site
        key: site-${{ steps.today.outputs.date }}-${{ hashFiles('package-lock.json', '*.config.*', 'core/**', 'src/**') }}
        restore-keys: site-
    # An entry under today's date is the record of a timeout. What it holds does not matter.
    - id: timeout
      uses: actions/cache/restore@v6
      with:
        path: .pages-timeout
        key: pages-timeout-${{ steps.today.outputs.date }}
        lookup-only: true
    - id: pages
      uses: actions/configure-pages@v6
    - id: build
      run: node bin/parallel-fx.js build --out dist --base-url "$BASE_URL" ${LEAN:+--lean}
      shell: bash
      env:
        BASE_URL: ${{ steps.pages.outputs.base_url }}
        LEAN: ${{ (inputs.lean == 'true' || steps.timeout.outputs.cache-hit == 'true') && 'yes' || '' }}
    - id: upload
      uses: actions/upload-pages-artifact@v5
      with:
        name: github-pages-${{ github.job }}-${{ github.run_attempt }}
        path: dist
    # In place of actions/deploy-pages, which cannot deploy under the commit that was built. A runner signals only a
    # step's own process, hence the exec.
    - id: deploy
      run: exec node bin/parallel-fx.js deploy --site dist --artifact "$ARTIFACT" ${WHOLE:+--allow-timeout}
      shell: bash
      env:
        ARTIFACT: ${{ steps.upload.outputs.artifact_id }}
        WHOLE: ${{ inputs.lean != 'true' && steps.timeout.outputs.cache-hit != 'true' && 'yes' || '' }}
        GITHUB_TOKEN: ${{ github.token }}
    - if: ${{ steps.deploy.outputs.timed_out == 'true' }}
      uses: actions/cache/save@v6
      with:
        path: .pages-timeout
        key: pages-timeout-${{ steps.today.outputs.date }}
