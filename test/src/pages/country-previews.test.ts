import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { drawCards } from "../../../src/build/previews.js";
import { Output } from "../../../src/data/cache/output.js";
import { withPngs } from "../../../src/data/pngs.js";
import { archiveOf, quote } from "../../support/rows.js";
import { siteContents } from "../../support/site.js";

const site = await siteContents((await archiveOf({ quotes: [quote()] })).root, { baseUrl: "https://example.org/" });

async function drawn(model) {
  await withPngs(new Output(site.dir), async (draw) => drawCards(model, draw));
  return (path) => readFileSync(join(site.dir, path));
}

test("every picture that a page names is drawn", async () => {
  const read = await drawn(site.model);
  const sizes = ["", "es/", "fr/", "pt/", "ar/"].map((prefix) => {
    const url = site.open(`${prefix}countries/bolivia`).querySelector('[property="og:image"]').getAttribute("content");
    const png = read(new URL(url).pathname);
    return `${png.readUInt32BE(16)}×${png.readUInt32BE(20)}`;
  });
  expect(sizes).toEqual(["1200×630", "600×315", "1200×630", "1200×630", "600×315"]);
});

test("the package's font has the Arabic letters", async () => {
  // Letters that a font lacks are all drawn as the same box, so two names of one length would look the same.
  const named = async (ar) => {
    const [country] = site.model.countries;
    const place = { ...country.place, name: { ...country.place.name, ar } };
    return (await drawn({ ...site.model, countries: [{ ...country, place }] }))("previews/ar/BOB.png");
  };
  expect((await named("مصر")).equals(await named("قطر"))).toBe(false);
});

test("a picture that cannot be drawn fails the build", async () => {
  const drawing = withPngs(new Output(site.dir), async (draw) => draw({ path: "broken.png", svg: "<svg" }));
  await expect(drawing).rejects.toThrow(/SVG/);
});
