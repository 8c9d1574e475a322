/** Where the static API lies in the site. */
export const API = "api/v1/";

export function currencyPath(currency: string, name: string): string {
  return `${API}${currency}/${name}`;
}

export function pagePath(slug: string): string {
  return `countries/${slug}`;
}
