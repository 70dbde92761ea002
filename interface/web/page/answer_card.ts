import { type Content, element, fill, LITERAL_TEXT, newId } from "./dom.ts";
import { badge, failureNote } from "./notes.ts";
import { WorkBar } from "./progress.ts";
import type { ShowProgress } from "./protocol.ts";

export interface Paragraph {
  text: string;
  displayed: boolean;
}

/** A question of `homework practise`. One that waits for a student's id has only the first three. */
export interface SheetQuestion {
  id: string;
  points: number;
  answer: string;
  paragraphs?: Paragraph[];
  form?: string;
  outcome?: string;
  tone?: string;
  earned?: number;
  feedback?: string;
}

export interface Solution {
  answer: string;
  steps: string[];
}

/** What a card asks of its sheet. */
export interface Tutor {
  judge(answer: string, signal: AbortSignal, show: ShowProgress): Promise<SheetQuestion>;
  solve(signal: AbortSignal): Promise<Solution>;
  keep(answer: string): void;
}

const PAUSE_MS = 350;

function pointsText(points: number): string {
  return points.toLocaleString("en", { maximumFractionDigits: 2 });
}

export function paragraphElements(paragraphs: Paragraph[]): HTMLElement[] {
  return paragraphs.map(({ text, displayed }) =>
    displayed ? element("pre", { class: "scroll" }, text) : element("p", {}, text),
  );
}

/** A question with a box for its answer. Typing shows only whether the answer can be read. */
export class AnswerCard {
  readonly element = element("article", { class: "card question" });
  readonly #input = element("textarea", { ...LITERAL_TEXT, id: newId(), rows: "2" });
  readonly #feedback = element("div", { id: newId(), "aria-live": "polite" });
  readonly #bar: WorkBar;
  readonly #tutor: Tutor;
  readonly #whileShown = new AbortController();
  #work = new AbortController();
  #pause: ReturnType<typeof setTimeout> | undefined;

  constructor(question: SheetQuestion, answer: string, tutor: Tutor) {
    const { id, points, paragraphs, form } = question;
    this.#tutor = tutor;
    this.#bar = new WorkBar("Check", this.#judge.bind(this, true), this.#cancel.bind(this));
    this.#input.value = answer;
    const worth = element("small", {}, `${pointsText(points)} point${points === 1 ? "" : "s"}`);
    this.element.setAttribute("aria-label", id);
    this.element.append(element("h3", {}, id, " ", worth));
    if (!paragraphs) {
      this.element.append(element("p", { class: "empty" }, "Give your id above to see yours."));
      return;
    }
    this.#input.setAttribute("aria-describedby", this.#feedback.id);
    this.#input.addEventListener("input", this.#typed.bind(this));
    this.#input.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.#judge(true);
    });
    this.element.append(
      ...paragraphElements(paragraphs),
      element("label", { for: this.#input.id }, form ? `Write ${form}` : "Your answer"),
      this.#input,
      this.#feedback,
      this.#bar.element,
      this.#solutionBox(),
    );
    if (answer !== "") this.#judge(false);
  }

  get answer(): string {
    return this.#input.value;
  }

  destroy(): void {
    this.#cancel();
    this.#whileShown.abort();
  }

  #cancel(): void {
    clearTimeout(this.#pause);
    this.#work.abort();
    this.#work = new AbortController();
    this.#bar.end();
  }

  #typed(): void {
    this.#cancel();
    this.#tutor.keep(this.answer);
    // A mark belongs to the answer that was checked. A note on its form stays until the next.
    if (!this.#input.hasAttribute("aria-invalid")) fill(this.#feedback);
    this.#pause = setTimeout(this.#judge.bind(this, false), PAUSE_MS);
  }

  #judge(showsMark: boolean): void {
    this.#cancel();
    if (showsMark) this.#bar.begin();
    const show: ShowProgress = (work, share) => {
      this.#bar.begin();
      this.#bar.show(work, share);
    };
    this.#tutor
      .judge(this.answer, this.#work.signal, show)
      .then((judged) => this.#feedbackFor(judged, showsMark), failureNote)
      .then((feedback) => {
        fill(this.#feedback, feedback);
        this.#bar.end();
      }, reportError);
  }

  #feedbackFor(judged: SheetQuestion, showsMark: boolean): Content {
    const { outcome = "", tone = "", earned = 0, points, feedback = "" } = judged;
    const isUnreadable = outcome === "unreadable";
    const isJudged = !isUnreadable && outcome !== "manual";
    if (isUnreadable) this.#input.setAttribute("aria-invalid", "true");
    else this.#input.removeAttribute("aria-invalid");
    if (!showsMark && isJudged)
      return outcome !== "blank" && element("p", { class: "help" }, "✓ This can be read.");
    return element(
      "div",
      { class: isUnreadable ? "note warning" : "note" },
      badge(outcome, tone),
      isJudged && element("strong", {}, ` ${pointsText(earned)} of ${pointsText(points)}`),
      feedback !== "" && element("p", {}, feedback),
    );
  }

  #solutionBox(): HTMLElement {
    const content = element("div", {}, "Solving…");
    const box = element("details", {}, element("summary", {}, "Show the solution"), content);
    const show = ({ answer, steps }: Solution): void => {
      const list = element("ol", {}, ...steps.map((step) => element("li", {}, step)));
      fill(content, list, answer !== "" && element("pre", { class: "note scroll" }, answer));
    };
    const solve = (): void => {
      this.#tutor.solve(this.#whileShown.signal).then(show, (error: unknown) => {
        fill(content, failureNote(error));
      });
    };
    box.addEventListener("toggle", solve, { once: true });
    return box;
  }
}
