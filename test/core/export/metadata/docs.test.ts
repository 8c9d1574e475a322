import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test } from "vitest";
import exportCommand from "../../../../collector/cli/export.js";
import { addFileOptions, buyMeansOption } from "../../../../collector/cli/file-options.js";
import releaseCommand from "../../../../collector/cli/release.js";
import { MAX_BYTES, MAX_LINE } from "../../../../collector/read/limits.js";
import { columnsTable, flagsTable } from "../../../../core/export/metadata/codebook.js";
import * as api from "../../../../core/index.js";
import { ROOT } from "../../../support/cli.js";

const docs = readdirSync(join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => readFileSync(join(ROOT, "docs", name), "utf8"))
  .join("\n");

const sections = readFileSync(join(ROOT, "docs/tables.md"), "utf8").split(/^## /m);
const sectionOf = (anchor) => sections.find((text) => text.split("\n")[0].toLowerCase().replace(" ", "-") === anchor);
const rowsOf = (text) => text.split("\n").filter((line) => line.startsWith("| `"));

/** A section's column rows. A row that links to another section is replaced by that section's rows of its columns. */
function columnsIn(anchor) {
  return rowsOf(sectionOf(anchor)).flatMap((row) => {
    const [, names, target] = /^\| (.+?) \| \| \| .*\(#([\w-]+)\) \|$/.exec(row) ?? [];
    if (!target) return row;
    return names.split(", ").map((name) => columnsIn(target).find((found) => found.startsWith(`| ${name} |`)));
  });
}

test.each(Object.values(api.TABLES))("the manual has the columns of $name as the schema has them", (table) => {
  expect(sectionOf(table.name)).toContain(`\n\n${table.description}\n\n| column | type | unit | meaning |\n`);
  expect(columnsIn(table.name)).toEqual(rowsOf(columnsTable(table).replace(/ +/g, " ")));
});

test("it has the row flags, the limits, and every command-line flag and export", () => {
  const commands = [new Command(), new Command(), addFileOptions(new Command()).addOption(buyMeansOption())];
  exportCommand(commands[0]);
  releaseCommand(commands[1]);
  const expected = [
    flagsTable(),
    `| ${MAX_LINE.toLocaleString("en")} characters |`,
    `| ${MAX_BYTES / 1e9} GB |`,
    ...commands.flatMap(({ options }) => options.map(({ long }) => long)),
    ...Object.keys(api).map((name) => `\`${name}\``),
  ];
  expect(expected.filter((text) => !docs.includes(text))).toEqual([]);
});
