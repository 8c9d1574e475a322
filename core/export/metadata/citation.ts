import { stringify } from "yaml";
import { ABSTRACT, KEYWORDS, TITLE } from "./about.js";
import type { Publisher } from "./publisher.js";
import { releaseUrl } from "./versions.js";

/** A release or, without `version`, the live site. */
export interface Cited {
  version?: string;
  /** The last day that the data covers. */
  through?: string;
  /** A release's hash of its observations, which tells it from a fork's version of the same name. */
  observations?: { sha256: string };
  /** Default: the release's page, or the publisher's. */
  url?: string | null;
  simulated?: boolean;
}

/** CFF and Zenodo refuse a record with no author. */
export const FALLBACK_AUTHOR = "The parallel-fx project";

const oneLine = (text: string): string => text.replace(/\s+/g, " ").trim();

function urlOf(publisher: Publisher, { url, version }: Cited): string | null {
  return url ?? (version ? releaseUrl(publisher.repository, version) : null) ?? publisher.url;
}

const shortHash = ({ sha256 }: { sha256: string }): string => sha256.slice(0, 12);

function editionOf({ version, through, observations, simulated }: Cited): string | undefined {
  if (simulated) return "Simulated data, not real rates";
  if (version) return `Version ${version}${observations ? `. Observations SHA-256 ${shortHash(observations)}` : ""}`;
  return through && `Data through ${through}`;
}

export function citationText(publisher: Publisher, cited: Cited = {}): string {
  const year = cited.through ? ` (${cited.through.slice(0, 4)})` : "";
  const head = publisher.name
    ? [oneLine(publisher.name) + year, `${TITLE} [Data set]`]
    : [`${TITLE} [Data set]${year}`];
  const sentences = [...head, editionOf(cited)].filter(Boolean).map((sentence) => `${sentence}.`);
  const link = publisher.doi ? `https://doi.org/${publisher.doi}` : urlOf(publisher, cited);
  return [...sentences, link].filter(Boolean).join(" ");
}

const TEX: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  // BibTeX counts a brace even after a backslash.
  "{": "\\textbraceleft{}",
  "}": "\\textbraceright{}",
};

const tex = (text: string): string => oneLine(text).replace(/[\\~^{}&%$#_]/g, (char) => TEX[char] ?? `\\${char}`);
const verbatim = (link: string | null): string | undefined => link?.replace(/[{}\\\s]/g, encodeURIComponent);

/** `@misc`, which BibTeX and biblatex both know. Double braces keep a name whole and a title's capitals. */
export function citationBibtex(publisher: Publisher, cited: Cited = {}): string {
  const fields = {
    author: publisher.name && `{${tex(publisher.name)}}`,
    title: `{${tex(TITLE)}}`,
    year: cited.through?.slice(0, 4),
    howpublished: "Data set",
    version: cited.version,
    note: editionOf(cited),
    doi: verbatim(publisher.doi),
    url: verbatim(urlOf(publisher, cited)),
  };
  const lines = Object.entries(fields).flatMap(([name, value]) => (value ? [`  ${name} = {${value}}`] : []));
  return `@misc{parallel-fx${cited.version ? `-${cited.version}` : ""},\n${lines.join(",\n")}\n}`;
}

export function citationCff(publisher: Publisher, cited: Cited = {}): string {
  const { name, doi, licence } = publisher;
  const record = {
    "cff-version": "1.2.0",
    message: "If you use this data, cite the version that you used.",
    type: "dataset",
    title: TITLE,
    abstract: ABSTRACT,
    authors: [{ name: name ?? FALLBACK_AUTHOR }],
    version: cited.version,
    identifiers: cited.observations && [
      { type: "other", value: shortHash(cited.observations), description: "The start of the observations' SHA-256" },
    ],
    doi: doi ?? undefined,
    url: urlOf(publisher, cited) ?? undefined,
    license: licence.url ? licence.id : undefined,
    keywords: KEYWORDS,
  };
  // Unquoted, a version named by a day reads as a date.
  return stringify(record, { defaultStringType: "QUOTE_DOUBLE", defaultKeyType: "PLAIN", lineWidth: 0 });
}
