/** The reader's preferences, in localStorage. Where storage is refused, as in some iframes, nothing is kept. */
export const memory = {
  get(name: string): string | null {
    try {
      return localStorage.getItem(`parallel-fx:${name}`);
    } catch {
      return null;
    }
  },

  set(name: string, value: string): void {
    try {
      localStorage.setItem(`parallel-fx:${name}`, value);
    } catch {
      // The choice then lasts as long as the page.
    }
  },
};
