const TEXT_COLUMNS = [
  "date",
  "currency",
  "venue",
  "flags",
  "grade",
  "series",
  "kind",
  "publisher",
  "license",
  "origin",
];

/** Parses one of the API's CSV files. It is hand-written so that the client needs no CSV library. */
export function csvRows<Item>(csv: string): Item[] {
  const lines: string[][] = [[]];
  for (const [, quoted, bare, end] of csv.matchAll(/(?:"([^"]*(?:""[^"]*)*)"|([^,\n]*))([,\n])/gy)) {
    lines.at(-1)!.push(quoted?.replaceAll('""', '"') ?? bare!);
    if (end === "\n") lines.push([]);
  }
  const [names, ...rows] = lines.slice(0, -1);
  const cellOf = (cell: string, name: string): string | number | null =>
    cell === "" ? null : TEXT_COLUMNS.includes(name) ? cell : Number(cell);
  return rows.map((cells) => Object.fromEntries(names!.map((name, i) => [name, cellOf(cells[i]!, name)])) as Item);
}
