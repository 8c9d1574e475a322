import type { Correction } from "../../core/archive/corrections.js";
import { ABSTRACT, licenceStatement, METHOD_CREDIT, TITLE, toJson } from "../../core/export/metadata/about.js";
import { citationBibtex, citationCff, citationText } from "../../core/export/metadata/citation.js";
import { codebook } from "../../core/export/metadata/codebook.js";
import { dataPackage } from "../../core/export/metadata/datapackage.js";
import type { Publisher } from "../../core/export/metadata/publisher.js";
import { correctionSentence } from "./changes.js";
import { CHANGES } from "./diff.js";
import type { Edition } from "./edition.js";
import { CHANGES_FILE } from "./previous.js";
import { RELEASE_TABLES, type WrittenFile } from "./release-tables.js";
import { type ReleaseYears, YEARS_FILE } from "./years.js";

interface ReleaseContents {
  files: readonly WrittenFile[];
  years: ReleaseYears;
  corrections: readonly Correction[];
}

/** A user's words in Markdown, with nothing left that would be a link, a tag or a mention. */
const asText = (text: string): string => text.replace(/[\\`*_[\]<>#@&|~]/g, "\\$&");

/** The release's README, which is also the text of the GitHub release. */
function readme(edition: Edition, publisher: Publisher, { files, corrections }: ReleaseContents): string {
  const { version, through, changes, methodVersion, observations } = edition;
  const others = files.flatMap(({ path, schema, foreign }) =>
    foreign && !schema
      ? `- ${asText(foreign.source.title)}: ${asText(foreign.licence?.name ?? "no licence stated")}. See \`${path}\`.`
      : [],
  );
  const changed = files.find(({ path }) => path === CHANGES_FILE);
  const listed = changed
    ? `\`${CHANGES_FILE}\` has ${changed.rows} rows. ${changed.description}`
    : "To list the values that changed, run `parallel-fx diff` on the folders of the two versions.";
  const paragraphs = [
    `# ${TITLE}`,
    `Version ${version}: every observation through ${through}, UTC. ${ABSTRACT}`,
    ...(changes ? ["## What changed", asText(changes), listed] : []),
    "## Files",
    [
      "- `panel-monthly.csv.gz` and `panel-daily.csv.gz`: one row for each country and period. Most work starts here.",
      "- `reference.csv.gz`: each board's half-hourly rate, with its range and grade.",
      "- `p2p_daily.csv.gz` and `p2p_monthly.csv.gz`: on the p2p dollar leg. Read the codebook's warning first.",
      "- `rates-YEAR.parquet`: the half-hourly rates on the spot leg. `rates-*.parquet` reads as one table.",
      "- `rates-CURRENCY.csv.gz`: the same rows, a file for each currency.",
      "- `depth-YEAR.parquet` and `methods-YEAR.parquet`: how large each board is, and how its ads are paid.",
      "- `TABLE-YEAR.parquet` and `TABLE.csv.gz`: the other tables. A year with no rows has no file.",
      "- `CODEBOOK.md` and `datapackage.json`: the columns, with their types and units.",
      "- `years.json`: each year's observations and its place in the files.",
      "- `SHA256SUMS`: check the files with `sha256sum --check SHA256SUMS`.",
    ].join("\n"),
    ...(corrections.length > 0
      ? ["## Corrections", corrections.map((correction) => `- ${asText(correctionSentence(correction))}`).join("\n")]
      : []),
    "## Provenance",
    `Method version ${methodVersion}. SHA-256 of the observations: \`${observations.sha256}\`.`,
    METHOD_CREDIT,
    "## Licence",
    licenceStatement(publisher.licence),
    ...(others.length > 0
      ? ["The files named `series-*` are other publishers' work, and are outside that licence:", others.join("\n")]
      : []),
    "## Citation",
    `    ${citationText(publisher, edition)}`,
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

/** The files that describe a release, by name. */
export function documents(edition: Edition, publisher: Publisher, contents: ReleaseContents): Map<string, string> {
  const { version, through, revision, changes, observations } = edition;
  const descriptor = dataPackage({
    publisher,
    version,
    resources: contents.files,
    sources: Object.values(contents.years).flatMap(({ sources }) => sources),
    extra: { through, revision, changes: changes ?? undefined, observations },
  });
  return new Map([
    ["README.md", readme(edition, publisher, contents)],
    ["CODEBOOK.md", codebook([...Object.values(RELEASE_TABLES), ...(revision > 0 ? [CHANGES] : [])])],
    ["CITATION.cff", citationCff(publisher, edition)],
    ["CITATION.bib", `${citationBibtex(publisher, edition)}\n`],
    ["CITATION.txt", `${citationText(publisher, edition)}\n`],
    ["datapackage.json", toJson(descriptor)],
    [YEARS_FILE, `${JSON.stringify(contents.years)}\n`],
  ]);
}
