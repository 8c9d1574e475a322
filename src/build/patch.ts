/** Edits Framework's HTML. A pattern that matches nothing is an error, since an upgrade may change that HTML. */
export function patch(html: string, pattern: string | RegExp, replace: (...match: string[]) => string): string {
  let matched = false;
  const patched = html.replace(pattern, (...match) => {
    matched = true;
    return replace(...match);
  });
  if (!matched) throw new Error(`Framework's HTML has nothing that matches ${pattern}. Has its version changed?`);
  return patched;
}
