import {
  AnswerCard,
  type Paragraph,
  paragraphElements,
  type SheetQuestion,
  type Solution,
  type Tutor,
} from "./answer_card.ts";
import { button, copyButton, element, fill, LITERAL_TEXT } from "./dom.ts";
import { openButton, saveFile } from "./files.ts";
import { failureNote, mistakeNote, warningNotes } from "./notes.ts";
import { WorkBar } from "./progress.ts";
import type { Reply, Request } from "./protocol.ts";
import { ask, type Question } from "./question.ts";
import { recall, remember } from "./storage.ts";
import { PRACTISE } from "./topics.ts";
import type { Surroundings, View } from "./view.ts";

interface Sheet {
  title: string;
  paragraphs: Paragraph[];
  varies: boolean;
  student: string;
  questions: SheetQuestion[];
}

const ANSWER_FILE = "answers.txt";
const PAUSE_MS = 400;
const PRACTICE_NOTICE =
  "A sheet gives away its solutions to whoever has it, so this page is for practice. " +
  "Your answers stay in this browser, and are in no link.";
const NOT_KEPT = "This browser keeps nothing for the page. Save your answers before you leave.";

/** Only `homework check` gives the solution. */
type Reported = SheetQuestion & { solution: Solution };

/** Throws for a reply without one. */
function questionOf(reply: Reply, id: string): Reported {
  const { questions = [] } = JSON.parse(reply.report) as { questions?: Reported[] };
  const question = questions.find((each) => each.id === id);
  if (!question) throw new Error(reply.mistake?.cause ?? "the question was not solved");
  return question;
}

/** A sheet to answer. The link holds the sheet, and the browser's storage the answers. */
export class Homework implements View {
  readonly element: HTMLElement;
  readonly #heading = element("div");
  readonly #notes = element("div");
  readonly #student = element("input", { ...LITERAL_TEXT, type: "text", id: "student" });
  readonly #studentBox = element(
    "div",
    { class: "control", hidden: "" },
    element("label", { for: "student" }, "Student id"),
    this.#student,
    element("p", { class: "help" }, "As your handout shows it. It goes into your answer file."),
  );
  readonly #questions = element("div");
  readonly #handInNotes = element("div", { "aria-live": "polite" });
  readonly #handIn: HTMLElement;
  readonly #cards = new Map<string, AnswerCard>();
  readonly #around: Surroundings;
  readonly #bar: WorkBar;
  #question = ask(PRACTISE);
  /** Where the work on this sheet is stored. A teacher's correction to it keeps the place. */
  #key: string[] = [];
  #work = new AbortController();
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(around: Surroundings) {
    this.#around = around;
    this.#bar = new WorkBar("Open it again", this.#reopen.bind(this), () => {
      this.destroy();
      this.#bar.end("Stopped");
    });
    this.#student.addEventListener("input", () => {
      this.destroy();
      this.#keep("student", this.#student.value);
      this.#pause = setTimeout(() => {
        this.#report(this.#showSheet());
      }, PAUSE_MS);
    });
    const sheets = {
      label: "Open a sheet…",
      takesSeveral: true,
      onOpen: this.#takeFiles.bind(this),
      notes: this.#notes,
    };
    const top = element(
      "section",
      { class: "card", "aria-label": "Sheet" },
      element("p", { class: "note" }, PRACTICE_NOTICE),
      element(
        "div",
        { class: "buttons" },
        openButton(around.engine, sheets, "primary"),
        copyButton("Copy the link to this sheet", () => location.href),
      ),
      this.#notes,
      this.#heading,
      this.#studentBox,
      this.#bar.element,
    );
    this.#handIn = this.#handInCard();
    this.element = element("div", { class: "homework" }, top, this.#questions, this.#handIn);
  }

  open(question: Question): void {
    this.#question = question;
    fill(this.#notes);
    this.#reopen();
  }

  destroy(): void {
    clearTimeout(this.#pause);
    this.#work.abort();
    this.#work = new AbortController();
    for (const card of this.#cards.values()) card.destroy();
    this.#cards.clear();
    fill(this.#questions);
    fill(this.#handInNotes);
    this.#handIn.hidden = true;
  }

  #handInCard(): HTMLElement {
    const onOpen = (files: Map<string, string>): void => {
      this.#report(this.#takeAnswers([...files.values()].join("")), this.#handInNotes);
    };
    const save = (): void => {
      this.#report(this.#save(), this.#handInNotes);
    };
    const answers = { label: "Open saved answers…", onOpen, notes: this.#handInNotes };
    const buttons = [button("Save my answers", save, "primary"), openButton(this.#around.engine, answers)];
    return element(
      "section",
      { class: "card", "aria-label": "Hand in", hidden: "" },
      element("h3", {}, "Hand in"),
      element("p", {}, "Give the file to your teacher, or open it here on another device."),
      element("div", { class: "buttons" }, ...buttons),
      this.#handInNotes,
    );
  }

  #report(work: Promise<void>, notes: HTMLElement = this.#heading): void {
    work.catch((error: unknown) => {
      fill(notes, failureNote(error));
      this.#bar.end();
    });
  }

  #keep(name: string, text: string): void {
    if (!remember(text, ...this.#key, name)) fill(this.#notes, ...warningNotes([NOT_KEPT]));
  }

  #request(options: Record<string, string[]> = {}, command = PRACTISE): Request {
    const student = this.#student.value.trim();
    return {
      command,
      arguments: [this.#question.values.get("SHEET") ?? ""],
      options: { ...(student === "" ? {} : { student: [student] }), ...options },
      files: Object.fromEntries(this.#question.files),
    };
  }

  /** Files without a sheet among them are those that the open sheet names. */
  #takeFiles(files: Map<string, string>): void {
    const sheet = [...files.keys()].find((name) => /\.toml(\.txt)?$/i.test(name));
    this.#question =
      sheet === undefined
        ? { ...this.#question, files: new Map([...this.#question.files, ...files]) }
        : { ...ask(PRACTISE, { SHEET: sheet }), files };
    if (sheet === undefined) {
      const added = `${[...files.keys()].join(", ")}: kept for the sheet to use. A sheet's own name ends in .toml.`;
      this.#notes.append(element("p", { class: "note" }, added));
    }
    this.#around.onChange(this.#question);
    this.#reopen();
  }

  #reopen(): void {
    this.#key = [];
    this.#student.value = "";
    this.#studentBox.hidden = true;
    fill(this.#heading);
    this.#report(this.#showSheet());
  }

  async #showSheet(): Promise<void> {
    this.destroy();
    this.#bar.element.hidden = false;
    this.#bar.begin();
    const reply = await this.#around.engine.run(this.#request(), this.#work.signal, this.#bar.show);
    this.#bar.element.hidden = true;
    if (reply.mistake) {
      fill(this.#heading, mistakeNote(reply.mistake));
      return;
    }
    const sheet = JSON.parse(reply.report) as Sheet;
    // The title is part of the key, so the stored id is known only now.
    if (this.#key.length === 0) {
      this.#key = ["sheet", this.#question.values.get("SHEET") ?? "", sheet.title];
      this.#student.value = recall(...this.#key, "student") ?? "";
      if (sheet.varies && this.#student.value !== "") return this.#showSheet();
    }
    const title = element("h2", {}, sheet.title);
    fill(this.#heading, title, ...paragraphElements(sheet.paragraphs), ...warningNotes(reply.warnings));
    this.#studentBox.hidden = this.#handIn.hidden = false;
    for (const question of sheet.questions) {
      const answer = recall(...this.#key, `answer ${question.id}`);
      const card = new AnswerCard(question, answer ?? "", this.#tutorFor(question.id));
      this.#cards.set(question.id, card);
      this.#questions.append(card.element);
    }
  }

  #tutorFor(id: string): Tutor {
    const { engine } = this.#around;
    return {
      judge: async (answer, signal, show): Promise<SheetQuestion> => {
        const request = this.#request({ question: [id], answer: [`${id}=${answer}`] });
        return questionOf(await engine.run(request, signal, show), id);
      },
      solve: async (signal): Promise<Solution> => {
        const reply = await engine.run(this.#request({}, "homework check"), signal);
        return questionOf(reply, id).solution;
      },
      keep: (answer): void => {
        this.#keep(`answer ${id}`, answer);
      },
    };
  }

  async #save(): Promise<void> {
    const answer = [...this.#cards].map(([id, card]) => `${id}=${card.answer}`);
    const request = this.#request({ answer, output: [ANSWER_FILE] });
    const reply = await this.#around.engine.run(request, this.#work.signal);
    const text = reply.files[ANSWER_FILE];
    if (text !== undefined) saveFile(ANSWER_FILE, text);
    const saved = element("p", { class: "help" }, `Saved as ${ANSWER_FILE}.`);
    fill(this.#handInNotes, reply.mistake ? mistakeNote(reply.mistake) : saved);
  }

  async #takeAnswers(text: string): Promise<void> {
    const request = { ...this.#request(), options: {} };
    request.arguments.push(ANSWER_FILE);
    request.files[ANSWER_FILE] = text;
    const reply = await this.#around.engine.run(request, this.#work.signal);
    if (reply.mistake) {
      fill(this.#handInNotes, mistakeNote(reply.mistake));
      return;
    }
    const { student, questions } = JSON.parse(reply.report) as Sheet;
    const given = questions.filter(({ answer }) => answer !== "");
    const replaced = given
      .filter(({ id, answer }) => ![answer, ""].includes(this.#cards.get(id)?.answer.trim() ?? ""))
      .map(({ id }) => id);
    if (replaced.length > 0 && !confirm(`Replace your answers to ${replaced.join(", ")}?`)) return;
    for (const { id, answer } of given) this.#keep(`answer ${id}`, answer);
    if (student !== "") this.#keep("student", (this.#student.value = student));
    await this.#showSheet();
    fill(this.#handInNotes, ...warningNotes(reply.warnings));
  }
}
