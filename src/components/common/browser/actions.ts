import { formatTime } from "../../../../core/time.js";
import { pictureSvg } from "../../../shared/charts/picture.js";
import { type Content, html } from "../../../shared/text/html.js";
import { codeBlock } from "../parts/figures.js";
import { type BrowserContext, fill, find } from "./dom.js";
import { save, saveCsv } from "./download.js";
import { askedTime, query } from "./query.js";
import type { View } from "./view.js";

async function picture(context: BrowserContext, view: View, section: HTMLElement): Promise<void> {
  const panels = [...section.querySelectorAll(".panel")].map((panel, i) => ({
    height: i === 0 ? 440 : 150,
    heading: panel.previousElementSibling?.closest("h3")?.textContent,
  }));
  const at = askedTime();
  const svg = pictureSvg(context, document, {
    title: find("h2", section).textContent,
    subtitle: find(".subtitle", section).textContent,
    source: [
      find(".source", section).textContent.replace(/\s+/g, " "),
      context.format.isolate(location.host + location.pathname + (at === null ? "" : `?at=${formatTime(at)}`)),
    ],
    simulated: context.site.simulated,
    keys: view.keys,
    panels,
    draw: view.draw,
  });
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: image.width * 2, height: image.height * 2 });
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => blob && save(context, view.name, "png", blob));
}

export function openDialog({ message }: BrowserContext, title: string, content: Content): void {
  const dialog = document.createElement("dialog");
  dialog.ariaLabel = title;
  fill(
    dialog,
    html`<form method="dialog"><h2>${title}</h2><button>${message("actions.close")}</button></form>${content}`,
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.appendChild(dialog).showModal();
}

function titleOf({ message, site }: BrowserContext, section: HTMLElement): string {
  return `${site.simulated ? `[${message("site.simulatedShort")}] ` : ""}${find("h2", section).textContent}`;
}

function cite(context: BrowserContext, _view: View, section: HTMLElement): void {
  const { message, format, site } = context;
  const year = new Date(site.latest ?? Date.now()).getUTCFullYear();
  const today = format.time(Date.now(), { dateStyle: "long", timeZone: undefined });
  const author = site.publisher ?? message("site.name");
  const about = [".subtitle", ".source span"]
    .map((part) => find(part, section).textContent)
    .join(" ")
    .trim();
  const text = `${author} (${year}). “${titleOf(context, section)}”. ${about} ${query.url({ embed: null })} ${message("actions.accessed", { date: today })}`;
  openDialog(
    context,
    message("actions.citeTitle"),
    html`${codeBlock(context, text)}<p class="note">${message("actions.citeNote")}</p>`,
  );
}

/** An embedded frame's height in pixels. It fits the longest text at a width of 320 px, whatever the current screen. */
const EMBED_HEIGHT = 760;
const LOWER_PANEL_HEIGHT = 160;
const CHIP_HEIGHT = 40;

function embed(context: BrowserContext, { image }: View, section: HTMLElement): void {
  const { message, filesRoot } = context;
  const title = titleOf(context, section);
  const lowerPanels = section.querySelectorAll(".panel").length - 1;
  const chips = section.querySelectorAll(".chips li").length;
  const height = EMBED_HEIGHT + LOWER_PANEL_HEIGHT * lowerPanels + CHIP_HEIGHT * chips;
  const frame = html`<iframe src="${query.url({ embed: section.id })}" title="${title}" width="100%" height="${height}" style="border:0" loading="lazy"></iframe>`;
  const still =
    image &&
    html`<img src="${new URL(filesRoot + image, location.href).href}" alt="${title}" width="600" height="315">`;
  const content = html`<p>${message("actions.embedFrame")}</p>${codeBlock(context, frame.toString())}
    ${still && html`<p>${message("actions.embedImage")}</p>${codeBlock(context, still.toString())}`}`;
  openDialog(context, message("actions.embedTitle"), content);
}

/** What the buttons under a chart do. */
export const ACTIONS = { csv: saveCsv, picture, cite, embed };
