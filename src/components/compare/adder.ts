import { find } from "../common/browser/dom.js";

/**
 * Works the list of countries to add. A closed list changes with every arrow key and letter, so a choice made by keyboard
 * waits for Enter or for the button beside it.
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
