import { parseTime } from "../../../../core/time.js";

/** The page's state, which is kept in the URL's query string. */
export const query = {
  get(name: string): string | null {
    return new URLSearchParams(location.search).get(name);
  },

  /** The option that a parameter names, or the fallback where it is absent or names no option. */
  pick<Option extends string | number>(
    name: string,
    options: readonly Option[],
    fallback: Option = options[0]!,
  ): Option {
    return options.find((option) => String(option) === this.get(name)) ?? fallback;
  },

  set(changes: Record<string, string | null>): void {
    history.replaceState(null, "", this.url(changes));
    this.share();
  },

  url(changes: Record<string, string | null>): string {
    const url = new URL(location.href);
    for (const [name, value] of Object.entries(changes)) {
      if (value === null) url.searchParams.delete(name);
      else url.searchParams.set(name, value);
    }
    url.search = url.search.replace(/%2C|%3A/g, decodeURIComponent);
    return url.href;
  },

  /** Copies the current query and section to the language links, and to an embedded chart's link to its page. */
  share(): void {
    const { search, hash } = location;
    for (const link of document.querySelectorAll(".languages a")) Object.assign(link, { search, hash });
    const link = document.querySelector<HTMLAnchorElement>(".embedded .actions a");
    if (link) Object.assign(link, { href: this.url({ embed: null }), hash: this.get("embed") });
  },
};

/** The past time in the `at` parameter. An unescaped `+` in its UTC offset arrives as a space. */
export function askedTime(): number | null {
  return parseTime(query.get("at")?.replace(/(:\d\d) (?=\d\d:?\d\d$)/, "$1+") ?? "");
}
