// Mistakes, warnings and verdicts as the page shows them.

import { element } from "./dom.ts";
import type { Mistake } from "./protocol.ts";

export function badge(word: string, tone: string): HTMLElement {
  return element("span", { class: `badge ${tone}` }, word);
}

/** The line of the mistake, for one that no editor underlines. */
function quotation({ before, text, after }: NonNullable<Mistake["place"]>): HTMLElement {
  const start = before.slice(before.lastIndexOf("\n") + 1).slice(-60);
  const end = after.split("\n", 1).join("").slice(0, 60);
  return element("pre", {}, start, element("mark", {}, text.slice(0, 200) || " "), end);
}

export function mistakeNote(mistake: Mistake, isUnderlined = false): HTMLElement {
  return element(
    "div",
    { class: "note mistake", role: "alert" },
    element("strong", {}, mistake.cause),
    !isUnderlined && mistake.place && quotation(mistake.place),
    mistake.cure !== "" && element("p", {}, mistake.cure),
  );
}

/** They point at their place with carets, which need a fixed width. */
export function warningNotes(warnings: string[]): HTMLElement[] {
  return warnings.map((warning) => element("pre", { class: "note warning" }, warning));
}

/** For work that the browser ended, as it does when memory or stack runs out. */
export function failureNote(error: unknown): HTMLElement {
  return mistakeNote({
    cause: `the browser ended the work: ${error instanceof Error ? error.message : String(error)}`,
    cure: "No verdict was reached. Ask about a smaller instance, or run the installed program.",
    option: "",
  });
}
