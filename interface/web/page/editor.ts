import { autocompletion, type Completion, type CompletionResult } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, MatchDecorator, ViewPlugin } from "@codemirror/view";

import { LITERAL_TEXT } from "./dom.ts";
import type { Mistake } from "./protocol.ts";

// Only colour: what a text means is for the C++ to say.
const tokens = new MatchDecorator({
  regexp: /\b(?:(\d\w*)|where|in|if|else|for|mod|xor|and|or|insert|erase|find|rehash)\b/g,
  decoration: (match): Decoration =>
    Decoration.mark({ class: match[1] ? "token-number" : "token-word" }),
});

const colours = ViewPlugin.define(
  (view) => ({
    marks: tokens.createDeco(view),
    update(update): void {
      this.marks = tokens.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

function firstWordCompletion(options: Completion[]): Extension {
  return autocompletion({
    icons: false,
    override: [
      (context): CompletionResult | null => {
        const word = context.matchBefore(/[a-z][\w-]{2,}/);
        const isAll = word?.text.length === context.state.doc.length;
        return isAll || context.explicit ? { from: word?.from ?? context.pos, options } : null;
      },
    ],
  });
}

export class Editor {
  readonly #view: EditorView;

  /** `labelId` names it for a screen reader. `starts` are offered while the first word is typed. */
  constructor(labelId: string, onEdit: () => void, starts: Completion[] = []) {
    this.#view = new EditorView({
      extensions: [
        history(),
        // The form has Ctrl-Enter.
        keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ ...LITERAL_TEXT, "aria-labelledby": labelId }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged && !update.transactions.some((each) => each.isUserEvent("load")))
            onEdit();
        }),
        colours,
        firstWordCompletion(starts),
      ],
    });
  }

  get element(): HTMLElement {
    return this.#view.dom;
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** This is no edit. */
  set text(insert: string) {
    const to = this.#view.state.doc.length;
    this.#view.dispatch({ changes: { from: 0, to, insert }, userEvent: "load" });
  }

  /** False, and nothing is underlined, unless the mistake has its place in this very text. */
  underline(mistake: Mistake | undefined): boolean {
    const place = mistake?.place;
    const isHere = place !== undefined && place.before + place.text + place.after === this.text;
    const found = isHere && {
      from: place.before.length,
      to: place.before.length + place.text.length,
      severity: "error" as const,
      message: `${mistake?.cause ?? ""}\n${mistake?.cure ?? ""}`,
    };
    this.#view.dispatch(setDiagnostics(this.#view.state, found ? [found] : []));
    return isHere;
  }

  destroy(): void {
    this.#view.destroy();
  }
}
