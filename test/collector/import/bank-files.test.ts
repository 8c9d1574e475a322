import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { currenciesNamed } from "../../../collector/import/currency-names.js";
import { ROOT, tempDir } from "../../support/cli.js";
import { fileOf, quoted, run } from "./support.js";

// Files of rates as banks lay them out. A file is a case's name, JSON, or text with | for each line's end.

const words = (flags) => (flags.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ""));
const pathOf = (file) => {
  if (typeof file !== "string") return fileOf(file);
  return /^[\w-]+\.\w+$/.test(file) ? join(ROOT, "test/fixtures/cases", file) : fileOf(file.replaceAll("|", "\n"));
};

const KINDS = { official: "--as official", series: "--as series --series bank --kind official --publisher Bank" };
const empty = tempDir();

/** A dry run, with its rates as `MM-DD CUR rate`, to six digits. */
async function read(file, flags, { as = KINDS.official, data = empty } = {}) {
  const output = await run("import", pathOf(file), "--dry-run", "--data", data, ...words(`${as} ${flags}`));
  const rows = (output.stdout.match(/^\d{4}-.*/gm) ?? []).map((row) => row.split(","));
  const rates = rows.map((row) => `${row[0].slice(5)} ${row[1]} ${Number(Number(row.at(-1)).toPrecision(6))}`);
  return { ...output, rates: rates.sort().join(", ") };
}

const ECB = "rates-per-euro-wide.csv";
const UKRAINE = "rates-bank-table-in-home-currency.json";
const NIGERIA = "rates-currency-by-name.json";
const PESOS = "03-03 MXN 20.4, 03-04 MXN 20.2, 03-05 MXN 20";
const NAIRA = "03-03 NGN 1500.25, 03-04 NGN 1502.75";
const LONG = "date,currency,rate|2025-03-03,USD,1.05|2025-03-03,MXN,21.42";
const YAHOO = "Price,Close,Close|Ticker,EURUSD=X,USDTRY=X|Date,,|2025-03-03,1.25,36.41";
const IMF =
  "Rates|Currency\tMarch 03, 2025\tMarch 04, 2025|Euro(1)\t1.25\tNA|U.S. dollar\t1.00\t1.00|Korean won\t1,460.5\tNA||Continued|" +
  "Currency\tMarch 05, 2025|Korean won\t1,455.0|Notes:|(1) In dollars per unit";
const WORLD_BANK =
  '"Last Updated Date","2025-07-01",||"Country Name","Country Code","1969","2023","2024",|"Aruba","ABW","1.88","1.79","1.79",|"Mexico","MEX","0.01","17.76","..",';
const day = (value) => ({ fecha: "13/03/2025", dato: value });
const TWO_LISTS = {
  bmx: {
    series: [
      { id: "FIX", datos: [day("20.4")] },
      { id: "LIQ", datos: [day("20.5")] },
    ],
  },
};

describe.each(Object.values(KINDS))("%s", (as) => {
  test.each([
    [ECB, "--per EUR --currency MXN", PESOS],
    [UKRAINE, "--home UAH", "03-03 EGP 50, 03-03 EUR 0.909091, 03-03 JPY 160, 03-03 UAH 40"],
    [
      "rates-local-midnight-in-utc.csv",
      "--currency TRY --timezone Europe/London",
      "07-07 TRY 40.01, 07-08 TRY 40.02, 07-11 TRY 40.05",
    ],
    ["rates-list-under-a-key.json", "--currency BRL", "03-03 BRL 5.8, 03-05 BRL 5.76"],
    ["rates-header-of-three-rows.csv", "--currency TRY", "03-03 TRY 36.41, 03-04 TRY 36.44"],
    [NIGERIA, "--home NGN", `03-03 EUR 0.937363, ${NAIRA}`],
    ["rates-dates-across.tsv", "--currency MXN", "03-03 MXN 20.4, 03-04 MXN 20.5"],
  ])("%s %s", async (file, flags, rates) => {
    expect(await read(file, flags, { as })).toMatchObject({ rates, stderr: "" });
  });
});

test.each([
  ["date,MXN,TRY|2025-03-03,20.4,N/A", "", "03-03 MXN 20.4"],
  ["date,currency,rate|2025-03-03,USD,1|2025-03-03,MXN,20.4", "", "03-03 MXN 20.4"],
  ["date,USD,EUR|2025-03-03,40,44", "--currency UAH --columns rate=USD", "03-03 UAH 40"],
  ["date,a,b|2025-03-03,1.25,25.5", "--columns USD=a,MXN=b --per GBP", "03-03 GBP 0.8, 03-03 MXN 20.4"],
  [`${LONG}|2025-03-04,MXN,22`, "--per EUR --currency MXN", "03-03 MXN 20.4"],
  [UKRAINE, "--currency UAH", "03-03 UAH 40"],
  [UKRAINE, "--home UAH --unit 10 --where cc=EGP", "03-03 EGP 50, 03-03 UAH 400"],
  ["date,cc,bid,ask|2025-03-03,USD,39,41|2025-03-03,EGP,0.8,0.8", "--home UAH", "03-03 EGP 50, 03-03 UAH 40"],
  [NIGERIA, '--currency NGN --where "currency=US DOLLAR"', NAIRA],
  [
    "date,Currency,ISO Code,rate|2025-03-03,Franc,XOF,620|2025-03-03,Peso,MXN,20.4",
    "",
    "03-03 MXN 20.4, 03-03 XOF 620",
  ],
  [IMF, '--currency EUR --where "currency=Euro(1)" --invert', "03-03 EUR 0.8"],
  ["date,rate|Unit,Pesos per dollar|Decimals,4|Source: Banco|2025-03-03,20.4", "--currency MXN", "03-03 MXN 20.4"],
  [{ base: "USD", rates: { "2025-03-03": { MXN: 20.4 } } }, "", "03-03 MXN 20.4"],
  [
    [
      {
        date: "2025-03-03",
        rates: [
          { code: "USD", mid: 4 },
          { code: "MXN", mid: 0.2 },
        ],
      },
    ],
    "--home PLN",
    "03-03 MXN 20, 03-03 PLN 4",
  ],
  [
    { timestamp: "2025-04-01 10:00:00", rows: [{ period: "2025-03-03", value: 20.4 }] },
    "--currency MXN",
    "03-03 MXN 20.4",
  ],
  [{ total: 1, data: [["2025-03-03", "20.4"]] }, "--currency MXN --columns time=1,rate=2", "03-03 MXN 20.4"],
  [{ pad: "x".repeat(1.1e6), rows: [{ date: "2025-03-03", value: 20.4 }] }, "--currency MXN", "03-03 MXN 20.4"],
  [
    "date,rate|2025-03-29T00:00Z,1|2025-03-30T00:00Z,2|2025-03-30T23:00Z,3",
    "--currency PEN --timezone Europe/London",
    "03-29 PEN 1, 03-30 PEN 2, 03-31 PEN 3",
  ],
])("file %# is read as it is meant", async (file, flags, rates) => {
  expect(await read(file, flags)).toMatchObject({ rates, stderr: "" });
});

// The hint is taken from the refusal itself. Only what it leaves to the user is filled in.
test.each([
  [ECB, "--currency MXN", /--per EUR/, "", PESOS],
  [ECB, "--currency MXN --columns rate=MXN", /--per EUR/, "", PESOS],
  [LONG, "--where currency=MXN", /--per EUR/, "", "03-03 EUR 0.952381, 03-03 MXN 20.4"],
  ["DATE,XUDLUSS,XUDLERS,XUDLBK95|03 Mar 2025,1.25,1.2,45", "--currency TRY", /--per GBP/, "", "03-03 TRY 36"],
  [
    "date,base,quote,rate|2025-03-03,AUD,USD,0.6|2025-03-03,AUD,MXN,12",
    "--currency MXN",
    /--per AUD/,
    "",
    "03-03 MXN 20",
  ],
  [UKRAINE, "--currency EGP", /--home CODE/, "UAH", "03-03 EGP 50"],
  [NIGERIA, "--currency NGN", /--home NGN/, "", NAIRA],
  [
    "date,cc,n,rate|2025-03-03,USD,1,40|2025-03-03,JPY,10,2.5",
    "--home UAH",
    /--columns units=NAME/,
    "n",
    "03-03 JPY 160, 03-03 UAH 40",
  ],
  ["date,cc,rate|2025-03-03,USD,40|2025-03-03,JPY,2.5", "--home UAH", /--currency UAH/, "", "03-03 UAH 40"],
  ["rates-list-under-a-key.json", "", /--currency(?=\.)/, "BRL", "03-03 BRL 5.8, 03-05 BRL 5.76"],
  [TWO_LISTS, "--currency MXN", /--sheet/, "bmx.series.2.datos", "03-13 MXN 20.5"],
  [IMF, "--currency KRW", /--columns "CODE=Korean won"/, "KRW", "03-03 KRW 1460.5, 03-05 KRW 1455"],
  [WORLD_BANK, "--currency MXN", /--where "Country Name=VALUE"/, "Mexico", "01-01 MXN 17.76"],
  [
    "date,id,value|2025-03-03,SEKEURPMI,11|2025-03-03,SEKUSDPMI,9",
    "--currency SEK",
    /--where "id=SEKUSDPMI"/,
    "",
    "03-03 SEK 9",
  ],
  [YAHOO, "--currency TRY", /--columns rate=NAME/, '"Close (USDTRY=X)"', "03-03 TRY 36.41"],
  [YAHOO, '--currency EUR --columns "rate=Close (EURUSD=X)"', /--invert/, "", "03-03 EUR 0.8"],
  [
    "Price,Close|Ticker,EURUSD=X|Date,|2025-03-03,1.25",
    "--currency EUR --columns time=Price",
    /--invert/,
    "",
    "03-03 EUR 0.8",
  ],
])("refusal %# is mended by its hint", async (file, flags, pattern, choice, rates) => {
  const [hint] = pattern.exec((await read(file, flags)).error);
  const filled = /CODE|NAME|VALUE/.test(hint)
    ? hint.replace(/(\w+=)?NAME/, (_, ours) => `"${ours}${words(choice)}"`).replace(/CODE|VALUE/, choice)
    : `${hint} ${choice}`;
  expect((await read(file, `${flags} ${filled}`)).rates).toBe(rates);
});

test.each([
  [ECB, "--home EUR", /do not fit --home.*--per EUR/],
  [UKRAINE, "--per UAH", /do not fit --per.*--home UAH/],
  [UKRAINE, "--home EUR", /it has a rate for EUR itself/],
  ["date,USD,MXN|2025-03-03,1,20.4", "--per EUR", /per dollar already. Leave out --per/],
  [ECB, "--per EUR --invert", /one of --per, --home and --invert/],
  ["date,rate|2025-03-03,1", "--currency USD", /1 row of USD itself/],
  ["date,MXN|2025-03-03,21.42", "--per EUR", /none is for USD/],
  ["date,base,currency,rate|2025-03-03,EUR,MXN,21.42", "", /against EUR, and none is for USD/],
  ["date,EURMXN|2025-03-03,21.42", "--currency MXN", /not a rate against the dollar/],
  ["rates-header-of-three-rows.csv", "--currency MXN", /rate of TRY, not MXN/],
  [NIGERIA, "--currency GHS --where currency=EURO", /not per dollar/],
  ["date,MXN,TRY|2025-03-03,20,4,36.4", "", /line 2: the row has 4 cells/],
  ["date,rate|yesterday,20.4", "--currency MXN", /line 2: time "yesterday"/],
])("%s %s is refused", async (file, flags, message) => expect((await read(file, flags)).error).toMatch(message));

test.each([
  ["date;rate|2025-03-03;20,41|2025-03-04;20.52", /line 3: .*line 2 has a decimal comma.*correct the cells/],
  ["date,rate|13/03/2025,20.4|03/14/2025,20.5", /line 3: .*line 2 has the day first.*correct the cells/],
  ["date,rate,volume|2025-03-03,20,5|2025-03-03,30,7", /lines 2 and 3.*Remove the wrong row/],
])("no flag is named where none would help: %s", async (file, message) => {
  const { error } = await read(file, "--currency MXN");
  expect(error).toMatch(message);
  expect(error).not.toMatch(/ --/);
});

test.each([
  ["rates-local-midnight-in-utc.csv", "--currency TRY", /a day early: pass --timezone Europe\/London\./],
  ["rates-local-midnight-in-utc.csv", "--currency TRY --timezone UTC", /^$/],
  ["date,rate|2025-03-03T05:00Z,20|2025-03-04T05:00Z,21", "--currency MXN", /^$/],
  [
    "rates-across-redenomination.csv",
    "--currency VES",
    /4100000 on 2021-09-30 to 4.15 on 2021-10-04, a factor of 987952/,
  ],
  [IMF, '--columns "KRW=Korean won"', /no currency is known as "Euro\(1\)"/],
  [WORLD_BANK, '--currency MXN --where "Country Name=Mexico"', /whole months or years/],
  ["date,currency,rate|2025-03-03,EUR,1697", "", /EUR comes out at 1697/],
])("%s %s warns %s", async (file, flags, warning) => expect((await read(file, flags)).stderr).toMatch(warning));

test.each([
  ["U.S. Dollars", "USD"],
  ["Dólar estadounidense", "USD"],
  ["YEN", "JPY"],
  ["MXN.", "MXN"],
  ["POUNDS STERLING", "GBP"],
  ["Saudi Arabian riyal", "SAR"],
  ["Sudanese pound", "SDG"],
  ["Korean won", "KPW,KRW"],
  ["Gold", "XAU"],
  ["Niger", ""],
])("%s is %s", (name, codes) => expect(currenciesNamed(name).sort().join()).toBe(codes));

describe("beside the archive", () => {
  const ads = (currency, price) =>
    `time,currency,side,price,min,max|2025-03-04T10:00Z,${currency},bid,${price},1,1e12|2025-03-04T10:00Z,${currency},ask,${price},1,1e12`;
  const holding = async (file, ...flags) => {
    const data = tempDir();
    await run("import", pathOf(file), "--data", data, ...flags);
    return data;
  };
  const pesos = (rate) =>
    `date,rate|${["01-02", "01-20", "02-03", "03-03", "04-01", "05-02", "06-02", "07-01", "08-01"].map((day) => `2025-${day},${rate}`).join("|")}`;

  test("a euro taken for a dollar is caught by one official rate of the week", async () => {
    const data = await holding("date,currency,rate|2025-03-06,MXN,20.4", "--as", "official");
    expect((await read(pesos(21.42), "--currency MXN", { data })).stderr).toMatch(
      /21.42 on 2025-03-03.*20.4.*per euro/,
    );
    expect((await read(pesos(20.6), "--currency MXN", { data })).stderr).toBe("");
  });

  test("and by the boards' rate", async () => {
    const data = await holding(ads("MXN", 19.5));
    expect((await read("date,rate|2025-03-03,21.95", "--currency MXN", { data })).stderr).toMatch(/per euro/);
    expect((await read("date,rate|2025-03-03,19.8", "--currency MXN", { data })).stderr).toBe("");
  });

  test("but not by one board that strays, among others that agree", async () => {
    const codes = ["ARS", "BWP", "INR", "KES", "MXN"];
    const lines = codes.flatMap((code) => ads(code, 20).split("|").slice(1));
    const data = await holding([ads("MXN", 20).split("|")[0], ...lines].join("|"));
    const file = (rateOf) =>
      ["date,currency,rate", ...codes.map((code) => `2025-03-03,${code},${rateOf(code)}`)].join("|");
    expect(
      (
        await read(
          file((code) => (code === "BWP" ? 21.6 : 20)),
          "",
          { data },
        )
      ).stderr,
    ).toBe("");
    expect(
      (
        await read(
          file(() => 21.6),
          "",
          { data },
        )
      ).stderr,
    ).toMatch(/per euro/);
  });

  test("a large premium is not called a misreading, whichever comes first", async () => {
    const official = "date,currency,rate|2025-03-04,SDG,454";
    const warnings = [
      (await read(official, "", { data: await holding(ads("SDG", 4400)) })).stderr,
      (await read(ads("SDG", 4400), "", { as: "", data: await holding(official, "--as", "official") })).stderr,
    ];
    for (const warning of warnings) {
      expect(warning).toMatch(/9.7 times its official rate/);
      expect(warning).not.toMatch(/column|misread/);
    }
  });
});

describe("both limits in one cell", () => {
  const board = (heading, small, large, stock = "available") =>
    [
      `time;currency;side;price;${stock};${heading}`,
      `ask;130.5;900;${small}`,
      `ask;131;900;${large}`,
      `bid;129;900;${large}`,
    ]
      .map((row, i) => (i ? `2025-03-03T10:00Z;KES;${row}` : row))
      .join("|");

  test.each([
    ["ads-limits-in-one-cell.csv", ""],
    ["ads-limits-in-one-cell.csv", "--columns min_amount=limit,max_amount=limit"],
    [board("range", "5,000 ~ 20,000", "5,000 ~ 90,000"), ""],
    [board("Montos", "KES 100 – KES 5000", "KES 100 – KES 90000", "other"), ""],
    [board("max", "100-5000", "100-90000"), ""],
  ])("%s %s", async (file, flags) => {
    expect((await quoted(pathOf(file), ...words(flags))).quotes).toEqual([[129, 131, 1, 1]]);
  });

  test("hours are no limits, and limits in USDT are refused", async () => {
    expect((await quoted(pathOf(board("open", "9-17", "9-17")))).quotes).toEqual([[129, 130.75, 1, 2]]);
    expect((await quoted(pathOf(board("range", "10-500 USDT", "10-900 USDT")))).error).toMatch(/max_amount is in USDT/);
    expect((await quoted(pathOf(board("limit", "any", "any")))).error).toMatch(/line 1: no column min_amount/);
  });
});
