import type { Engine } from "./engine.ts";
import type { Library } from "./library.ts";
import type { Question } from "./question.ts";

/** What the page shows for one command. */
export interface View {
  readonly element: HTMLElement;
  open(question: Question): void;
  /** Also stops its work. */
  destroy(): void;
}

export interface Surroundings {
  engine: Engine;
  library: Library;
  /** Hears the question whenever a person has changed it. */
  onChange: (question: Question) => void;
}
