import { Control } from "./control.ts";
import { element, LITERAL_TEXT } from "./dom.ts";
import type { Parameter, Theorem } from "./library.ts";
import type { Question } from "./question.ts";

/** The catalogue as a list to search and to choose from: a statement, or a whole subject. */
export class StatementControl extends Control {
  readonly #list = element("div", { class: "statements", role: "radiogroup" });
  readonly #rows: { row: HTMLElement; input: HTMLInputElement }[] = [];
  #chosen = "";

  constructor(parameter: Parameter, label: string, onEdit: () => void, theorems: Theorem[]) {
    super(parameter, label);
    let subject = "";
    for (const theorem of theorems) {
      if (theorem.subject !== subject)
        this.#addRow(theorem.subject, "subject", theorem.subject_title, "Check all of these");
      subject = theorem.subject;
      this.#addRow(theorem.id, "", theorem.id, theorem.statement);
    }
    this.#list.setAttribute("aria-labelledby", this.label.id);
    this.#list.addEventListener("change", (event) => {
      this.#chosen = (event.target as HTMLInputElement).value;
      onEdit();
    });

    const placeholder = `Search ${String(theorems.length)} statements`;
    const attributes = { ...this.attributes, ...LITERAL_TEXT, type: "search", placeholder };
    const search = element("input", attributes);
    search.addEventListener("input", () => {
      const words = search.value.toLowerCase().split(" ");
      for (const { row } of this.#rows)
        row.hidden = !words.every((word) => row.textContent.toLowerCase().includes(word));
    });
    this.element.classList.add("wide");
    this.explain("");
    this.lay(this.label, search, this.#list);
  }

  get value(): string {
    return this.#chosen;
  }

  load(question: Question): void {
    this.#chosen = question.values.get(this.parameter.name) ?? "";
    for (const { row, input } of this.#rows) {
      input.checked = input.value === this.#chosen;
      if (input.checked) requestAnimationFrame(() => (this.#list.scrollTop = row.offsetTop - 60));
    }
  }

  #addRow(value: string, style: string, title: string, text: string): void {
    const input = element("input", { type: "radio", name: this.id, value });
    const words = element("span", {}, element("strong", {}, title), " ", text);
    const row = element("label", { class: style }, input, words);
    this.#rows.push({ row, input });
    this.#list.append(row);
  }
}
