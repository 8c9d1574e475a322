import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { EXPORT_TABLES } from "../../../../core/export/export-tables.js";
import { catalogue } from "../../../../core/export/metadata/catalogue.js";
import { citationBibtex, citationCff, citationText } from "../../../../core/export/metadata/citation.js";
import { dataPackage } from "../../../../core/export/metadata/datapackage.js";
import { datasetMarkup } from "../../../../core/export/metadata/dataset.js";
import { repositoryOf, resolvePublisher } from "../../../../core/export/metadata/publisher.js";
import { formatVersions, readVersions } from "../../../../core/export/metadata/versions.js";
import { parseSettings } from "../../../../core/settings.js";
import { tempDir } from "../../../support/cli.js";
import { NOBODY, SOMEBODY } from "../../../support/research.js";

const cited = { version: "2026-01-31", through: "2026-01-31" };

describe("the publisher", () => {
  test.each([
    ["git@github.com:a/b.git\n", "a/b"],
    ["https://user:secret@github.com/a/b.c/", "a/b.c"],
    ["ssh://git@github.com/a/b", "a/b"],
    ["https://example.org/github.com/a/b", null],
    ["/srv/git/b.git", null],
  ])("the remote %j is %s", (remote, expected) => expect(repositoryOf(remote)).toBe(expected));

  test("comes from the setting, else the workflow's repository, else the remote, else nowhere", () => {
    const cwd = tempDir();
    const resolve = (settings, env = {}) => resolvePublisher(parseSettings(settings), { cwd, env });
    expect(resolve({})).toEqual(NOBODY);
    execFileSync("git", ["init", "-q"], { cwd });
    execFileSync("git", ["remote", "add", "origin", "git@github.com:a/b.git"], { cwd });
    expect(resolve({})).toMatchObject({ name: "a", url: "https://github.com/a/b", doi: null });
    expect(resolve({}, { GITHUB_REPOSITORY: "c/d" }).repository).toBe("c/d");
    expect(resolve({ publisher: { name: "N" }, license: "CC-BY-SA-4.0" })).toMatchObject({
      name: "N",
      repository: "a/b",
      licence: { name: "CC BY-SA 4.0", url: "https://creativecommons.org/licenses/by-sa/4.0/" },
    });
  });
});

describe("citations", () => {
  test("name the publisher, the version and the DOI, each in its format's escapes", () => {
    expect(citationText(SOMEBODY, cited)).toMatch(
      /^Example & Co_\{1\} \(2026\)\. parallel-fx.*Version 2026-01-31\. https:\/\/doi.org\/10.5555\/example$/,
    );
    expect(citationBibtex(SOMEBODY, cited)).toContain(
      String.raw`author = {{Example \& Co\_\textbraceleft{}1\textbraceright{}}}`,
    );
    expect(parse(citationCff(SOMEBODY, cited), { version: "1.1" })).toMatchObject({
      authors: [{ name: SOMEBODY.name }],
      version: "2026-01-31",
      doi: "10.5555/example",
      url: "https://github.com/example/rates/releases/tag/data-2026-01-31",
    });
  });

  test("leave out what is unset", () => {
    const descriptor = JSON.stringify(dataPackage({ publisher: NOBODY, resources: [], sources: [] }));
    for (const text of [citationText, citationBibtex, citationCff].map((cite) => cite(NOBODY, cited))) {
      expect(text).not.toMatch(/\b(null|undefined|doi|url|author)\b/);
    }
    expect(descriptor).not.toMatch(/null|contributors|homepage|"id"/);
    expect(descriptor).toMatch(/terms of the exchanges .* still apply/);
  });
});

test("a resource has types and units, and a key only where no part of it can be missing", () => {
  const resources = ["rates", "daily", "passes"].map((name) => ({
    path: `BOB/${name}.csv`,
    schema: EXPORT_TABLES[name],
  }));
  const [rates, ...others] = dataPackage({ publisher: NOBODY, resources, sources: [] }).resources;
  expect(rates).toMatchObject({ name: "bob-rates.csv", mediatype: "text/csv" });
  expect(rates.schema.fields[4]).toMatchObject({ name: "bid", type: "number", unit: "local currency per USD" });
  expect([rates, ...others].map(({ schema }) => schema.primaryKey?.length)).toEqual([4, undefined, undefined]);
});

test("Dataset markup has absolute links or none, and owns up to simulated data", () => {
  const options = {
    publisher: SOMEBODY,
    page: "countries/bolivia",
    downloads: ["api/v1/BOB/daily.csv"],
    coverage: null,
  };
  const place = { currency: "BOB", name: "Bolivia" };
  expect(datasetMarkup({ ...options, place, baseUrl: "https://example.org/fx/" })).toMatchObject({
    "@type": "Dataset",
    url: "https://example.org/fx/countries/bolivia",
    distribution: [{ contentUrl: "https://example.org/fx/api/v1/BOB/daily.csv", encodingFormat: "text/csv" }],
  });
  const bare = datasetMarkup({ ...options, baseUrl: null, simulated: true });
  expect([bare.url, bare.distribution, bare.name]).toEqual([undefined, undefined, expect.stringMatching(/^Simulated/)]);
});

describe("the index of versions", () => {
  const sha256 = "a".repeat(64);
  const entry = (through, revision, repository = "example/rates") => ({
    version: revision ? `${through}-r${revision}` : through,
    through,
    revision,
    changes: null,
    methodVersion: 1,
    observations: { sha256, tables: {} },
    repository,
    files: [{ name: "daily.csv.gz", bytes: 5, sha256 }],
  });
  const path = join(tempDir(), "releases.json");
  const listing = (publisher, simulated = false) =>
    catalogue({ publisher, baseUrl: null, versions: readVersions(path), coverage: null, currencies: [], simulated });

  test("is listed newest first, and only the publisher's own version is cited", () => {
    expect(readVersions(path)).toEqual([]);
    writeFileSync(path, formatVersions([entry("2026-01-31", 2), entry("2025-12-31", 0), entry("2026-01-31", 10)]));
    const { versions, citation } = listing(SOMEBODY);
    expect(versions.map(({ name }) => name)).toEqual(["2026-01-31-r10", "2026-01-31-r2", "2025-12-31"]);
    expect(versions[2].files[0].url).toBe(
      "https://github.com/example/rates/releases/download/data-2025-12-31/daily.csv.gz",
    );
    for (const text of Object.values(citation))
      expect(text).toMatch(/Version 2026-01-31-r10\. Observations SHA-256 a{12}\b/);
    expect(listing({ ...SOMEBODY, repository: "fork/rates" }).citation.text).not.toContain("Version");
    expect(listing(SOMEBODY, true).versions).toEqual([]);
    for (const text of Object.values(listing(SOMEBODY, true).citation)) expect(text).toContain("Simulated data");
  });

  test("is refused when damaged", () => {
    writeFileSync(path, '[{"version":"<script>"}]');
    expect(() => readVersions(path)).toThrow(/releases.json: /);
  });
});
