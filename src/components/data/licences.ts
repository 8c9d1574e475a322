import { licenceOf } from "../../../core/export/metadata/publisher.js";
import { groupBy } from "../../../core/group-by.js";
import { currencyPath } from "../../shared/api-paths.js";
import type { SiteModel } from "../../shared/model/site.js";
import { type Html, html } from "../../shared/text/html.js";
import type { PageContext } from "../common/layout/view.js";
import { fileLink } from "../common/parts/files.js";
import { byName } from "../common/parts/places.js";

/** Each other publisher, with its credit, its licence and its file. */
export function otherPublishers(context: PageContext, model: SiteModel): Html | false {
  const { message, format, lang, filesRoot } = context;
  const items = byName(context, [...model.countries, ...model.seriesCountries]).flatMap(({ place, series }) => {
    const file = model.catalogue.seriesFiles?.find(({ name }) => name.startsWith(`${place.currency}/`));
    const notice = filesRoot + currencyPath(place.currency, "series-notice.txt");
    const links =
      file &&
      html`<small>${fileLink(context, file)} · ${format.bytes(file.bytes)} · <a href="${notice}">${message("data.notice")}</a></small>`;
    return [...groupBy(series, ({ publisher, license }) => `${publisher} ${license}`).values()].map(([first]) => {
      const { credit, url, license } = first!;
      const terms = license ? licenceOf(license).name : message("data.noLicence");
      return html`<li><b>${place.name[lang]}</b>
        <span><bdi lang="en">${url ? html`<a href="${url}">${credit}</a>` : credit}</bdi> · <bdi>${terms}</bdi></span>${links}</li>`;
    });
  });
  return items.length > 0 && html`<ul class="entries">${items}</ul>`;
}
