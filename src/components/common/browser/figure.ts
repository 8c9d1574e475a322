import { SCREEN } from "../../../shared/charts/frame.js";
import { html } from "../../../shared/text/html.js";
import { legend } from "../parts/controls.js";
import { ACTIONS } from "./actions.js";
import { onClockChange } from "./clock.js";
import { type BrowserContext, fill, find } from "./dom.js";
import { Pointer } from "./pointer.js";
import { query } from "./query.js";
import type { View } from "./view.js";

/** The minimum and maximum height of an embedded chart's main panel, in pixels. */
const [SHORTEST, TALLEST] = [140, 560];

/** Draws a view into a `.figure` element, redraws it when the width changes, and handles its buttons. */
export class Figure {
  private readonly section: HTMLElement;
  private readonly stage: HTMLElement;
  private readonly panels: HTMLElement[];
  private readonly pointer: Pointer;
  private view: View | null = null;
  private width = 0;
  private requests = 0;
  private load: (() => View | Promise<View>) | null = null;

  constructor(
    private readonly context: BrowserContext,
    id: string,
  ) {
    this.section = document.getElementById(id)!;
    this.stage = find(".stage", this.section);
    this.panels = [...this.stage.querySelectorAll<HTMLElement>(".panel")];
    this.pointer = new Pointer(this.stage);
    new ResizeObserver(() => this.stage.clientWidth !== this.width && this.draw()).observe(this.stage);
    // The captions name the time zone, so the view is rebuilt when the zone changes.
    onClockChange(() => this.load && this.show(this.load));
    const actions = find(".actions", this.section);
    actions.addEventListener("click", ({ target }) => {
      const action = (target as HTMLElement).dataset.action as keyof typeof ACTIONS | undefined;
      if (action && this.view) ACTIONS[action](context, this.view, this.section);
    });
    if (this.section.matches(".embedded")) {
      const link = html`<a target="_blank">${context.message("actions.open")}</a>`;
      actions.insertAdjacentHTML("beforeend", link.toString());
      query.share();
    }
  }

  /** For a button that hides itself once it is used: the focus moves on to the chart. */
  onButton(button: Element | null, pressed: () => void): void {
    button?.addEventListener("click", () => {
      pressed();
      this.stage.focus();
    });
  }

  /** Shows the view once it has loaded, unless a later one was asked for meanwhile. */
  async show(load: () => View | Promise<View>): Promise<void> {
    this.load = load;
    const request = ++this.requests;
    this.stage.ariaBusy = "true";
    const view = await Promise.resolve(load()).catch((error) => {
      console.error(error);
      return null;
    });
    if (request !== this.requests) return;
    this.view = view;
    const { message } = this.context;
    const failure = find(".failure", this.stage);
    fill(failure, !view && html`${message("chart.failed")} <button type="button">${message("chart.retry")}</button>`);
    failure.querySelector("button")?.addEventListener("click", () => this.show(load));
    if (view?.title) find("h2", this.section).textContent = view.title;
    if (view?.subtitle) find(".subtitle", this.section).textContent = view.subtitle;
    if (view) find(".source span", this.section).textContent = view.provenance ?? "";
    const keys = this.section.querySelector(".legend");
    if (view && keys) fill(keys, legend(view.keys));
    view?.onShow?.();
    this.draw();
    this.stage.ariaBusy = "false";
  }

  /** Gives an embedded chart's main panel the height left in the iframe, since text wraps more in a narrow one. */
  private fitFrame(): void {
    const main = this.panels[0]!;
    const left = Math.floor(innerHeight - document.body.getBoundingClientRect().height + main.clientHeight);
    this.stage.style.setProperty("--tall", `${Math.min(TALLEST, Math.max(SHORTEST, left))}px`);
    main.style.height = "var(--tall)";
  }

  private draw(): void {
    if (this.section.matches(".embedded")) this.fitFrame();
    this.width = this.stage.clientWidth;
    if (this.width === 0) return;
    const { lang, message, format } = this.context;
    const base = { lang, message, format, document, colours: SCREEN, fontSize: 12, width: this.width };
    // After a failure the old chart goes too: it would stand under controls that no longer describe it.
    const drawings = this.view?.draw(this.panels.map((panel) => ({ ...base, height: panel.clientHeight }))) ?? [];
    for (const [i, panel] of this.panels.entries()) panel.replaceChildren(drawings[i] ?? "");
    this.pointer.attach(drawings[0], this.view?.probe);
  }
}
