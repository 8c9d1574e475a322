import { LANGS, type RenderChart, type RenderSite } from "./model.js";

export const renderSite: RenderSite = function* ({ site, countries }) {
  const names = ["index", "compare", "benchmarks", "data", "method", "status"];
  for (const lang of LANGS) {
    for (const name of [...names, ...countries.map(({ place }) => `countries/${place.slug}`)]) {
      const path = lang === "en" ? name : `${lang}/${name}`;
      const root = "../".repeat(path.split("/").length - 1) || "./";
      const head = `<link rel="stylesheet" href="${root}${site.assets.style}"><script type="module" src="${root}${site.assets.script}"></script>`;
      yield { path, lang, title: name, head, body: `<main><h1>${name}</h1></main>` };
    }
  }
};

export const renderChart: RenderChart = () => `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="630"/>`;
