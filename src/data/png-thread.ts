import { createRequire } from "node:module";
import { parentPort } from "node:worker_threads";
import { Resvg } from "@resvg/resvg-js";
import type { Picture } from "./pngs.js";

// The worker thread of `withPngs`. It answers each picture with its PNG.

const { resolve } = createRequire(import.meta.url);
// One face has the Latin and the Arabic letters. The system's fonts would be searched again for each picture.
const fontFiles = ["400Regular", "700Bold"].map((weight) =>
  resolve(`@expo-google-fonts/ibm-plex-sans-arabic/${weight}/IBMPlexSansArabic_${weight}.ttf`),
);
const font = { loadSystemFonts: false, fontFiles };

parentPort!.on("message", ({ svg, width }: Picture) => {
  const fitTo = width ? ({ mode: "width", value: width } as const) : undefined;
  parentPort!.postMessage(new Resvg(svg, { logLevel: "off", font, fitTo }).render().asPng());
});
