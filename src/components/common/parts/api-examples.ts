import { apiUrl, type Snippet } from "../../../../core/export/metadata/snippets.js";

/** A placeholder where the site names no repository. It is not a valid name, so it cannot fetch anyone's code. */
const NO_REPOSITORY = "<owner>/<repository>";

/** The name parallel-fx on npm is not ours, so the package comes from the site's own repository, and npx may never fetch it. */
export function installCommand(repository: string | null): string {
  return `npm install github:${repository ?? NO_REPOSITORY}`;
}

/** A command that needs the archive, with the steps that fetch it. */
export function commandOnArchive(repository: string | null, args: string): string {
  const clone = `git clone --depth 1 https://github.com/${repository ?? NO_REPOSITORY}.git parallel-fx`;
  return [clone, "cd parallel-fx", "npm ci", `node bin/parallel-fx.js ${args}`].join("\n");
}

/** The curl command that fetches a file. `path` is relative to the API's folder. */
export function request(baseUrl: string | null, path: string): Snippet {
  return { language: "curl", code: `curl ${apiUrl(baseUrl, path)}`, tested: true };
}

/** Spreadsheet formulas. Each names the decimal separator, which would otherwise follow the reader's region. */
export function formulas(baseUrl: string | null, currency: string): Snippet[] {
  const url = apiUrl(baseUrl, `${currency}/rate.txt`);
  return [
    { language: "Google Sheets", code: `=IMPORTDATA("${url}", ",", "en_US")`, tested: false },
    { language: "Excel", code: `=NUMBERVALUE(WEBSERVICE("${url}"), ".", ",")`, tested: false },
  ];
}

/** Programs that print one currency's rate, or why there is none. */
export function programs(baseUrl: string | null, currency: string): Snippet[] {
  const url = apiUrl(baseUrl, "rates.json");
  const site = url.replace(/api\/v1\/rates\.json$/, "");
  const code = {
    JavaScript: [
      `const response = await fetch("${url}");`,
      "const { time, rates, details } = await response.json();",
      `console.log(time, rates["${currency}"] ?? details["${currency}"].reason);`,
    ],
    Python: [
      "import json, urllib.request",
      "",
      `reply = json.load(urllib.request.urlopen("${url}"))`,
      `print(reply["time"], reply["rates"].get("${currency}") or reply["details"]["${currency}"]["reason"])`,
    ],
    "parallel-fx/client": [
      'import { createClient } from "parallel-fx/client";',
      "",
      `const client = createClient("${site}");`,
      `const { status, rate, pay, get } = await client.rate("${currency}");`,
      "console.log(status, rate, pay, get);",
    ],
    "parallel-fx rate": [`npx --no-install parallel-fx rate ${currency} --site "${site}"`],
  };
  return Object.entries(code).map(([language, lines]) => ({ language, code: lines.join("\n"), tested: true }));
}
