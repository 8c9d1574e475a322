import type { MessageKey } from "../../../messages/keys.js";
import type { Download } from "../../../shared/model/catalogue.js";
import { type Html, html } from "../../../shared/text/html.js";
import type { PageContext } from "../layout/view.js";
import { table } from "./figures.js";

/** What a file of the API holds, by its path. The first match counts. */
const CONTENTS: readonly (readonly [RegExp, MessageKey])[] = [
  [/^panel-monthly\./, "data.about.panel-monthly"],
  [/^panel-daily\./, "data.about.panel-daily"],
  [/^monthly\./, "data.about.monthly"],
  [/^p2p_/, "data.about.p2p"],
  [/^benchmarks\./, "data.about.benchmarks"],
  [/^rates\.json/, "data.about.rates"],
  [/^base\//, "data.about.base"],
  [/^days\//, "data.about.days"],
  [/(^|\/)latest\./, "data.about.latest"],
  [/^currencies\./, "data.about.currencies"],
  [/^datapackage\./, "data.about.datapackage"],
  [/^openapi\./, "data.about.openapi"],
  [/\/rate\.txt/, "data.about.rate"],
  [/\/daily\./, "data.about.daily"],
  [/\/history\./, "data.about.history"],
  [/\/fixings\./, "data.about.fixings"],
  [/\/reference/, "data.about.reference"],
  [/\/recent\./, "data.about.recent"],
  [/\/\d{4}-\d\d\./, "data.about.month"],
  [/\/series/, "data.about.series"],
  [/\/chart\./, "data.about.chart"],
  [/\/feed\./, "data.about.feed"],
];

const isOnSite = (url: string | null): url is string => url !== null && !/^https?:/.test(url);

/** A link to a file, or only its name where its address is unknown. */
export function fileLink({ filesRoot }: PageContext, { name, url }: Pick<Download, "name" | "url">): Html {
  const text = html`<bdi dir="ltr" translate="no">${name}</bdi>`;
  return url ? html`<a href="${isOnSite(url) && filesRoot}${url}">${text}</a>` : text;
}

type ListedFile = Pick<Download, "name" | "url"> & Partial<Download>;

/** Files, with sizes where all are known. A file on the site gets a description, and one in a release its checksum. */
export function filesTable(context: PageContext, label: string, files: readonly ListedFile[]): Html {
  const { message, format } = context;
  const sized = files.every(({ bytes }) => bytes !== undefined);
  const rows = files.map((file) => {
    const contents = isOnSite(file.url) && CONTENTS.find(([path]) => path.test(file.name))?.[1];
    const checksum = file.sha256 && html`<small class="hash">SHA-256 ${file.sha256}</small>`;
    return [
      html`${fileLink(context, file)} ${contents ? html`<small>${message(contents)}</small>` : checksum}`,
      ...(sized ? [format.bytes(file.bytes!)] : []),
    ];
  });
  const size = sized ? [{ label: message("data.size"), class: "num" }] : [];
  return table(label, [{ label: message("data.file") }, ...size], rows);
}
