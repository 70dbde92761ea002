import {
  ChoiceControl,
  type Control,
  EditorControl,
  FlagControl,
  TextControl,
} from "./control.ts";
import { element } from "./dom.ts";
import type { Engine } from "./engine.ts";
import { type Command, type Library, named, type Parameter } from "./library.ts";
import type { Mistake } from "./protocol.ts";
import { ask, type Question } from "./question.ts";
import { StatementControl } from "./statements.ts";
import type { Layout } from "./topics.ts";

/** The page always asks for the first two, and has one thread and no disk. */
const UNSHOWN = new Set(["json", "html", "threads", "checkpoint", "shard"]);
/** By their names or those of their values: texts that are worth an editor. */
const LONG_TEXTS = new Set(["EXPR", "EXPRESSION", "OPS", "CLAUSES", "HYPOTHESES"]);

function choicesOf(names: string[]): { value: string; label: string }[] {
  return names.map((name) => ({ value: name, label: name }));
}

function group(title: string, style: string, controls: Control[]): HTMLDetailsElement {
  const grid = element("div", { class: "controls" }, ...controls.map((each) => each.element));
  const made = element("details", { class: style }, element("summary", {}, title), grid);
  made.hidden = controls.length === 0;
  return made;
}

/** A control for each parameter of a command. */
export class Form {
  readonly element = element("div");
  readonly #controls = new Map<string, Control>();
  readonly #command: Command;
  readonly #layout: Layout;
  readonly #library: Library;
  readonly #conventions: Set<string>;

  constructor(command: Command, layout: Layout, library: Library, engine: Engine, onEdit: () => void) {
    this.#command = command;
    this.#layout = layout;
    this.#library = library;
    this.#conventions = new Set(
      library.tables.flatMap((scheme) => Object.keys(scheme.conventions[command.name] ?? {})),
    );
    const edited = (): void => {
      this.#followChoices();
      onEdit();
    };
    for (const parameter of command.parameters.filter(({ name }) => !UNSHOWN.has(name)))
      this.#controls.set(parameter.name, this.#controlFor(parameter, engine, edited));

    const all = [...this.#controls.values()];
    const main = new Set([
      ...Object.keys(layout.main).flatMap((name) => this.#controls.get(name) ?? []),
      ...all.filter(({ parameter }) => parameter.kind === "argument"),
    ]);
    const isConvention = ({ parameter }: Control): boolean => this.#conventions.has(parameter.name);
    const others = all.filter((control) => !main.has(control) && !isConvention(control));
    const conventions = group("Conventions", "conventions", all.filter(isConvention));
    // On a phone they would push the table off the screen.
    conventions.open = matchMedia("(min-width: 60rem)").matches;
    this.element.append(
      element("div", { class: "controls main" }, ...[...main].map((each) => each.element)),
      conventions,
      group("More options", "more", others),
    );
  }

  /** It leaves out the controls that do not apply, which keep their values for later. */
  get question(): Question {
    const question = ask(this.#command.name);
    for (const control of this.#controls.values()) {
      if (!control.element.hidden) control.store(question);
    }
    return question;
  }

  control(name: string): Control | undefined {
    return this.#controls.get(name);
  }

  load(question: Question): void {
    for (const control of this.#controls.values()) control.load(question);
    this.#followChoices();
    for (const name of question.values.keys())
      this.#controls.get(name)?.element.closest("details.more")?.setAttribute("open", "");
  }

  /** Shows the mistake at its control. False if it has none. */
  blame(mistake: Mistake | undefined): boolean {
    let isShown = false;
    for (const control of this.#controls.values()) {
      if (!control.blame(isShown || control.element.hidden ? undefined : mistake)) continue;
      isShown = true;
      control.element.closest("details")?.setAttribute("open", "");
    }
    return isShown;
  }

  destroy(): void {
    for (const control of this.#controls.values()) control.destroy();
  }

  #controlFor(parameter: Parameter, engine: Engine, onEdit: () => void): Control {
    const { name, kind, value, choices } = parameter;
    const { families, properties, tables, theorems } = this.#library;
    const basics = [parameter, this.#layout.main[name] ?? name.toLowerCase(), onEdit] as const;
    const choiceAmong = (items: { name: string }[]): Control =>
      new ChoiceControl(
        ...basics,
        choicesOf(items.map((item) => item.name).concat(this.#layout.extraChoice ?? [])),
      );
    if (name === "PROPERTY") return choiceAmong(properties);
    if (name === "SCHEME") return choiceAmong(tables);
    if (name === "ID") return new StatementControl(...basics, theorems);
    if (name === "FAMILY") {
      const starts = families.map((family) => ({
        label: family.name,
        detail: family.summary,
        apply: `${family.name} where ${family.constants.slice(0, 1).join("")} = `,
      }));
      return new EditorControl(...basics, { engine, starts });
    }
    if (name === "KEYFILE" || name === "key-file")
      return new EditorControl(...basics, { engine, fileName: "keys.txt" });
    if (LONG_TEXTS.has(value || name)) return new EditorControl(...basics, {});
    if (kind === "flag") return new FlagControl(...basics);
    if (choices.length > 0 || value === "HYPOTHESIS")
      return new ChoiceControl(...basics, choicesOf(choices));
    return new TextControl(...basics);
  }

  #followChoices(): void {
    this.#followProperty();
    this.#followScheme();
    this.#followStatement();
  }

  #setShown(name: string, isShown: boolean): void {
    this.#controls.get(name)?.element.toggleAttribute("hidden", !isShown);
  }

  #followProperty(): void {
    const control = this.#controls.get("PROPERTY");
    if (!control) return;
    const property = named(this.#library.properties, control.value);
    const isExtra = control.value === this.#layout.extraChoice;
    control.explain(property?.meaning ?? "");
    this.#setShown("k", property?.takes_k ?? !isExtra);
    this.#setShown("n", isExtra);
    for (const name of ["bound", "epsilon"]) this.#setShown(name, !isExtra);
  }

  #followScheme(): void {
    const control = this.#controls.get("SCHEME");
    if (!control) return;
    const scheme = named(this.#library.tables, control.value);
    const defaults = scheme?.conventions[this.#command.name] ?? {};
    control.explain(scheme?.summary ?? "");
    for (const name of this.#conventions) {
      const convention = this.#controls.get(name);
      this.#setShown(name, name in defaults);
      if (convention instanceof ChoiceControl || convention instanceof TextControl)
        convention.showDefault(defaults[name] ?? "");
    }
  }

  #followStatement(): void {
    const without = this.#controls.get("without");
    if (!(without instanceof ChoiceControl)) return;
    const id = this.#controls.get("ID")?.value;
    const choices = this.#library.theorems
      .filter((theorem) => theorem.id === id)
      .flatMap((theorem) => theorem.hypotheses)
      .flatMap(({ name, text }) => (name === null ? [] : [{ value: name, label: text }]));
    without.offer(choices);
    without.showDefault("nothing");
    this.#setShown("without", choices.length > 0);
  }
}
