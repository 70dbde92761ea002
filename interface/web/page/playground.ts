import { button, type Content, element, fill } from "./dom.ts";
import { Drawing } from "./drawing.ts";
import { Form } from "./form.ts";
import { type Command, named } from "./library.ts";
import { badge, failureNote, mistakeNote } from "./notes.ts";
import { WorkBar } from "./progress.ts";
import type { Reply } from "./protocol.ts";
import { ask, ON, type Question, requestFor } from "./question.ts";
import { readingOf, readingParts } from "./reading.ts";
import { commandBox, resultParts } from "./result.ts";
import type { Layout } from "./topics.ts";
import type { Surroundings, View } from "./view.ts";

/** Work starts once typing has paused for so long. */
const PAUSE_MS = 250;

const drawing = new Drawing();

/** A form, and beside it the result, which follows each change. */
export class Playground implements View {
  readonly element: HTMLElement;
  readonly #result = element("section", { class: "card result", "aria-label": "Result" });
  readonly #reading = element("div", { class: "reading scroll", "aria-label": "As it was read" });
  readonly #command: Command;
  readonly #layout: Layout;
  readonly #around: Surroundings;
  readonly #form: Form;
  readonly #bar: WorkBar;
  #question: Question;
  #work = new AbortController();
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(command: Command, layout: Layout, around: Surroundings) {
    this.#command = command;
    this.#layout = layout;
    this.#around = around;
    this.#question = ask(command.name);
    this.#form = new Form(command, layout, around.library, around.engine, this.#edited.bind(this));
    this.#form.control("FAMILY")?.explain("");
    this.#form.control("FAMILY")?.element.append(this.#reading);
    this.#bar = new WorkBar("Run", this.#run.bind(this), this.#stop.bind(this));

    const asking = element(
      "section",
      { class: "card asking", "aria-label": "Question" },
      element("p", { class: "summary" }, command.summary),
      this.#form.element,
      this.#bar.element,
    );
    asking.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.#run();
    });
    this.element = element("div", { class: "playground" }, asking, this.#result);
  }

  open(question: Question): void {
    this.#form.load(question);
    this.#question = question;
    this.#run();
  }

  destroy(): void {
    this.#cancel();
    this.#form.destroy();
  }

  /** The result on the screen then belongs to another question, and is greyed out. */
  #cancel(): void {
    clearTimeout(this.#pause);
    this.#work.abort();
    this.#work = new AbortController();
    this.#result.setAttribute("aria-busy", "true");
  }

  #edited(): void {
    this.#cancel();
    this.#bar.end();
    this.#question = this.#form.question;
    this.#around.onChange(this.#question);
    this.#pause = setTimeout(this.#run.bind(this), PAUSE_MS);
  }

  #stop(): void {
    this.#cancel();
    this.#finish("Stopped", element("p", { class: "empty" }, "Stopped. No verdict was reached."));
  }

  #run(): void {
    this.#cancel();
    this.#bar.begin();
    this.#answer(this.#question, this.#work.signal).catch((error: unknown) => {
      this.#form.blame(undefined);
      this.#finish("No verdict", failureNote(error));
    });
  }

  async #answer(question: Question, signal: AbortSignal): Promise<void> {
    const { engine, library } = this.#around;
    const read = named(library.commands, "read");
    let reading: Reply | undefined;
    if (read && question.values.has("FAMILY"))
      reading = await engine.run(requestFor(readingOf(question, read), read), signal);
    fill(this.#reading, ...(reading ? readingParts(reading) : []));
    if (!reading?.mistake) this.#form.blame(undefined);

    const values = new Map([...question.values, ["json", ON], ["html", "result.html"]]);
    const request = requestFor({ ...question, values }, this.#command);
    this.#show(await engine.run(request, signal, this.#bar.show));
  }

  #show(reply: Reply): void {
    const { mistake } = reply;
    const isAtControl = this.#form.blame(mistake ?? undefined);
    if (mistake) {
      const waiting = element("p", { class: "empty" }, "The result follows once this is mended.");
      const note = isAtControl ? waiting : mistakeNote(mistake);
      const isBadInput = reply.status === 2;
      this.#finish(this.#pointer("A mistake"), note, !isBadInput && commandBox(reply.commandLine));
      return;
    }
    const frame = reply.drawing !== null && drawing.frameFor(reply.drawing);
    const headline = reply.blocks.find((block) => block.kind === "headline");
    this.#finish(
      this.#pointer(headline ? badge(headline.word, headline.tone) : "Done"),
      ...resultParts(reply, frame, this.#layout),
    );
  }

  /** On a phone the result is out of sight, below the form. */
  #pointer(label: Content): HTMLElement {
    const go = (): void => {
      (this.element.querySelector(".mistake") ?? this.#result).scrollIntoView();
    };
    return button(label, go, "quiet pointer");
  }

  #finish(status: Content, ...parts: Content[]): void {
    fill(this.#result, ...parts);
    this.#result.removeAttribute("aria-busy");
    this.#bar.end(status);
  }
}
