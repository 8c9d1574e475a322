import type { Messages } from "../messages/en.js";
import type { Lang } from "../model.js";
import type { PageData } from "../pages/layout.js";
import { Format } from "../text/format.js";
import { showAges } from "./age.js";
import { enableCopying } from "./copy.js";
import { type Context, find } from "./dom.js";
import { query } from "./query.js";

const MESSAGES: Record<Lang, () => Promise<Messages>> = {
  en: async () => (await import("../messages/en.js")).en,
  es: async () => (await import("../messages/es.js")).es,
  fr: async () => (await import("../messages/fr.js")).fr,
};

const SCRIPTS: Record<string, () => Promise<{ start: (context: Context<never>) => void }>> = {
  index: () => import("./overview.js"),
  countries: () => import("./country.js"),
  compare: () => import("./compare.js"),
  benchmarks: () => import("./benchmarks.js"),
};

const page: PageData = JSON.parse(find("#page").textContent);
const lang = document.documentElement.lang as Lang;
const embedded = document.getElementById(query.get("embed") ?? "");
if (embedded?.matches(".figure")) {
  embedded.classList.add("embedded");
  document.body.classList.add("embedding");
}
query.share();

// The charts' code loads meanwhile, but the age of the rate does not wait for it.
const script = page.data === null ? undefined : SCRIPTS[page.kind]?.();
const voice = { lang, t: await MESSAGES[lang](), f: new Format(lang) };
showAges(voice);
setInterval(() => showAges(voice), 30_000);
enableCopying(voice, page.root);
(await script)?.start({ ...page, ...voice } as Context<never>);
document.body.dataset.ready = "true";
