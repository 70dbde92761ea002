// Files from and to the person's own disk.

import { button, element } from "./dom.ts";
import type { Engine } from "./engine.ts";
import { failureNote, mistakeNote, warningNotes } from "./notes.ts";

export function saveFile(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

export interface Opening {
  label: string;
  takesSeveral?: boolean;
  /** Gets the text of each file by its name, and only if all have one. */
  onOpen: (files: Map<string, string>) => void;
  /** Is filled with what there is to say of their encoding. */
  notes: HTMLElement;
}

export function openButton(engine: Engine, opening: Opening, style = ""): HTMLElement {
  const input = element("input", { type: "file", hidden: "" });
  input.multiple = opening.takesSeveral ?? false;

  async function open(chosen: File[]): Promise<void> {
    const files = new Map<string, string>();
    opening.notes.replaceChildren();
    for (const file of chosen) {
      const decoded = await engine.decode(file);
      if ("mistake" in decoded) {
        opening.notes.append(mistakeNote(decoded.mistake));
        return;
      }
      opening.notes.append(...warningNotes(decoded.warnings));
      files.set(file.name, decoded.text);
    }
    if (files.size > 0) opening.onOpen(files);
  }

  input.addEventListener("change", () => {
    open([...(input.files ?? [])]).catch((error: unknown) => {
      opening.notes.append(failureNote(error));
    });
    // Or choosing the same file again would be no change.
    input.value = "";
  });
  return element("span", {}, input, button(opening.label, input.click.bind(input), style));
}
