import { button, type Content, element, fill } from "./dom.ts";
import type { ShowProgress } from "./protocol.ts";

/** A button that starts or stops work, beside what that work is doing or has found. */
export class WorkBar {
  readonly element: HTMLElement;
  readonly #button: HTMLButtonElement;
  readonly #progress = element("progress", { "aria-label": "Progress", hidden: "" });
  readonly #work = element("span", { class: "help" });
  readonly #status = element("span", { role: "status" });
  readonly #label: string;
  #isBusy = false;

  constructor(label: string, onStart: () => void, onStop: () => void) {
    this.#label = label;
    const toggle = (): void => {
      (this.#isBusy ? onStop : onStart)();
    };
    this.#button = button(label, toggle, "primary");
    const state = element("div", {}, this.#progress, this.#work, this.#status);
    this.element = element("div", { class: "work-bar" }, this.#button, state);
  }

  begin(): void {
    this.#setBusy(true);
    this.#progress.removeAttribute("value");
    fill(this.#status);
  }

  readonly show: ShowProgress = (work, share) => {
    this.#progress.value = share;
    this.#work.textContent = `${String(Math.floor(100 * share))}% of ${work}`;
  };

  end(status?: Content): void {
    this.#setBusy(false);
    fill(this.#status, status);
  }

  #setBusy(isBusy: boolean): void {
    this.#isBusy = isBusy;
    this.#button.textContent = isBusy ? "Stop" : this.#label;
    this.#progress.hidden = !isBusy;
    fill(this.#work);
  }
}
