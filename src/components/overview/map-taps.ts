import { html } from "../../shared/text/html.js";
import { fill, find, onLeaving } from "../common/browser/dom.js";

/** Half a fingertip, in pixels. */
const REACH = 22;
const MOST_OFFERED = 6;

/** The links that a tap may have meant: the one under it, then those with a mark too small to hit, nearest first. */
function linksNear(map: Element, { target, clientX: x, clientY: y }: MouseEvent): Element[] {
  const marks = [...map.querySelectorAll("a > :not(title)")].flatMap((mark) => {
    const { left, top, width, height } = mark.getBoundingClientRect();
    const distance = Math.hypot(left + width / 2 - x, top + height / 2 - y);
    return distance <= REACH && Math.min(width, height) < 2 * REACH ? { mark, distance } : [];
  });
  const near = marks.sort((a, b) => a.distance - b.distance).map(({ mark }) => mark);
  const links = [target as Element, ...near].flatMap((mark) => mark.closest("a") ?? []);
  // A small country has two links: its outline and its dot.
  return links.filter((link, i) => links.findIndex((other) => other.dataset.currency === link.dataset.currency) === i);
}

/** On a phone most countries are smaller than a finger, so a tap lists those around it to choose from. */
export function startMapTaps(): void {
  const [map, list] = [find(".map"), find(".nearby .results")];
  map.addEventListener("click", (event) => {
    if (!matchMedia("(pointer: coarse), (width < 40rem)").matches) return;
    const links = linksNear(map, event).slice(0, MOST_OFFERED);
    if (links.length === 1 && links[0]!.contains(event.target as Node)) return;
    event.preventDefault();
    fill(
      list,
      links.map((link) => html`<a href="${link.getAttribute("href")}">${link.textContent}</a>`),
    );
    list.scrollIntoView({ block: "nearest" });
  });
  onLeaving(map.parentElement!, () => list.replaceChildren());
}
