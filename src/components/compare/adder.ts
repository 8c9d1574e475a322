import { find } from "../common/browser/dom.js";

/**
 * Starts the menu that adds a country. A closed `<select>` fires `change` on every arrow key and letter, so a choice by
 * keyboard waits for Enter or for the Add button.
 */
export function startAdder(list: HTMLSelectElement, add: (code: string) => void): void {
  const button = find<HTMLButtonElement>("#compare .add");
  let typing = false;
  function commit(): void {
    const code = list.value;
    list.value = "";
    button.disabled = true;
    if (code) add(code);
  }
  list.addEventListener("keydown", (event) => {
    typing = true;
    if (event.key !== "Enter" || !list.value) return;
    event.preventDefault();
    commit();
  });
  for (const type of ["keyup", "pointerdown", "blur"]) {
    list.addEventListener(type, () => {
      typing = false;
    });
  }
  list.addEventListener("change", () => {
    if (typing) button.disabled = !list.value;
    else commit();
  });
  button.addEventListener("click", () => {
    commit();
    list.focus();
  });
}
