// The controls of a form, each for one parameter.

import type { Completion } from "@codemirror/autocomplete";

import { button, type Content, element, fill, LITERAL_TEXT, newId } from "./dom.ts";
import { Editor } from "./editor.ts";
import type { Engine } from "./engine.ts";
import { openButton } from "./files.ts";
import type { Parameter } from "./library.ts";
import { mistakeNote } from "./notes.ts";
import type { Mistake } from "./protocol.ts";
import { ON, type Question } from "./question.ts";

export interface Choice {
  value: string;
  label: string;
}

export abstract class Control {
  readonly element = element("div", { class: "control" });
  readonly parameter: Parameter;
  protected readonly id = newId();
  protected readonly label: HTMLElement;
  readonly #help = element("p", { class: "help", id: `${this.id}-help` });
  readonly #note = element("div");

  /** Messages call an option by its name, so that stands beside a label that differs. */
  constructor(parameter: Parameter, label: string) {
    this.parameter = parameter;
    const words = (text: string): string => ` ${text.toLowerCase().replaceAll("-", " ")} `;
    const showsName = parameter.kind !== "argument" && !words(label).includes(words(parameter.name));
    this.label = element(
      "label",
      { id: `${this.id}-label`, for: this.id },
      label,
      showsName && element("code", { "aria-hidden": "true" }, parameter.name),
    );
    this.element.dataset["name"] = parameter.name;
    this.explain(parameter.help);
  }

  abstract get value(): string;
  abstract load(question: Question): void;

  store(question: Question): void {
    if (this.value.trim() !== "") question.values.set(this.parameter.name, this.value);
  }

  explain(help: string): void {
    this.#help.textContent = help;
  }

  /** Shows the mistake if it is this control's, and says whether it is. */
  blame(mistake: Mistake | undefined): boolean {
    const isUnderlined = this.underline(mistake);
    const isMine = isUnderlined || mistake?.option === this.parameter.name;
    fill(this.#note, isMine && mistake && mistakeNote(mistake, isUnderlined));
    this.element.classList.toggle("at-fault", isMine);
    return isMine;
  }

  destroy(): void {
    this.element.remove();
  }

  protected underline(_mistake: Mistake | undefined): boolean {
    return false;
  }

  /** The attributes of its input. */
  protected get attributes(): Record<string, string> {
    return { id: this.id, "aria-describedby": this.#help.id };
  }

  protected lay(...parts: Content[]): void {
    fill(this.element, ...parts, this.#note, this.#help);
  }
}

export class TextControl extends Control {
  readonly #input: HTMLInputElement | HTMLTextAreaElement;

  constructor(parameter: Parameter, label: string, onEdit: () => void) {
    super(parameter, label);
    const attributes = { ...this.attributes, ...LITERAL_TEXT };
    this.#input = parameter.repeats
      ? element("textarea", { ...attributes, rows: "2", placeholder: "one on each line" })
      : element("input", { ...attributes, type: "text" });
    if (parameter.kind === "output") this.#input.placeholder = parameter.value.toLowerCase();
    this.#input.addEventListener("input", onEdit);
    this.lay(this.label, this.#input);
  }

  get value(): string {
    return this.#input.value;
  }

  load(question: Question): void {
    this.#input.value = question.values.get(this.parameter.name) ?? "";
  }

  showDefault(value: string): void {
    this.#input.placeholder = value;
  }
}

export class FlagControl extends Control {
  readonly #input = element("input", { ...this.attributes, type: "checkbox" });

  constructor(parameter: Parameter, label: string, onEdit: () => void) {
    super(parameter, label);
    this.#input.addEventListener("change", onEdit);
    this.element.classList.add("flag");
    this.label.prepend(this.#input);
    this.lay(this.label);
  }

  get value(): string {
    return this.#input.checked ? ON : "";
  }

  load(question: Question): void {
    this.#input.checked = question.values.get(this.parameter.name) === ON;
  }
}

export class ChoiceControl extends Control {
  readonly #select = element("select", this.attributes);
  readonly #blank = new Option("default", "");

  constructor(parameter: Parameter, label: string, onEdit: () => void, choices: Choice[]) {
    super(parameter, label);
    this.#select.addEventListener("change", onEdit);
    this.offer(choices);
    this.lay(this.label, this.#select);
  }

  get value(): string {
    return this.#select.value;
  }

  /** The choice stays if it is among them. */
  offer(choices: Choice[]): void {
    const chosen = this.value;
    const options = choices.map(({ value, label }) => new Option(label, value));
    fill(this.#select, this.parameter.kind !== "argument" && this.#blank, ...options);
    this.#select.value = chosen;
    this.#select.selectedIndex = Math.max(this.#select.selectedIndex, 0);
  }

  /** A link may have another spelling, which the C++ knows or refuses. */
  load(question: Question): void {
    const value = question.values.get(this.parameter.name) ?? "";
    this.#select.value = value;
    if (this.#select.selectedIndex < 0) this.#select.add(new Option(value, value, false, true));
  }

  showDefault(value: string): void {
    this.#blank.text = value === "" ? "default" : `${value} (default)`;
  }
}

export interface EditorSettings {
  /** If it is there, a file can be opened in the editor. */
  engine?: Engine;
  /** The name of the file that typed text goes into, for a parameter that must be one. */
  fileName?: string;
  starts?: Completion[];
}

/** It holds the value, or else the text of the file that the value names. */
export class EditorControl extends Control {
  readonly #editor: Editor;
  readonly #opened = element("span", { class: "opened" });
  readonly #fileNotes = element("div");
  readonly #settings: EditorSettings;
  readonly #onEdit: () => void;
  #fileName: string | undefined;

  constructor(parameter: Parameter, label: string, onEdit: () => void, settings: EditorSettings) {
    super(parameter, label);
    this.#settings = settings;
    this.#onEdit = onEdit;
    this.#editor = new Editor(this.label.id, onEdit, settings.starts);
    this.label.removeAttribute("for");
    this.element.classList.add("wide");
    const onOpen = (files: Map<string, string>): void => {
      for (const [name, text] of files) this.#show(name, text);
      onEdit();
    };
    const opening = { label: "Open a file…", onOpen, notes: this.#fileNotes };
    const open = settings.engine && openButton(settings.engine, opening, "quiet");
    const heading = element("div", { class: "heading" }, this.label, this.#opened, open);
    this.lay(heading, this.#editor.element, this.#fileNotes);
  }

  get value(): string {
    const text = this.#editor.text;
    return text.trim() === "" ? "" : (this.#fileName ?? text);
  }

  load(question: Question): void {
    const value = question.values.get(this.parameter.name) ?? "";
    const text = question.files.get(value);
    fill(this.#fileNotes);
    if (text === undefined) this.#show(this.#settings.fileName, value);
    else this.#show(value, text);
  }

  override store(question: Question): void {
    super.store(question);
    if (this.value === this.#fileName) question.files.set(this.#fileName, this.#editor.text);
  }

  override destroy(): void {
    this.#editor.destroy();
    super.destroy();
  }

  protected override underline(mistake: Mistake | undefined): boolean {
    return this.#editor.underline(mistake);
  }

  #show(fileName: string | undefined, text: string): void {
    this.#fileName = fileName;
    this.#editor.text = text;
    const close = button(`${fileName ?? ""} ✕`, () => {
      this.load({ command: "", values: new Map(), files: new Map() });
      this.#onEdit();
    });
    close.setAttribute("aria-label", `Close ${fileName ?? ""}`);
    fill(this.#opened, fileName !== this.#settings.fileName && close);
  }
}
