// A reply as a person reads it.

import { button, type Content, copyButton, element } from "./dom.ts";
import { saveFile } from "./files.ts";
import { badge, warningNotes } from "./notes.ts";
import type { Block, Reply } from "./protocol.ts";
import type { Layout } from "./topics.ts";

/** Further rows of a table are in the files below it. */
const MOST_ROWS = 1000;

/** Text that is set in columns keeps them, and scrolls. */
function words(text: string): HTMLElement {
  return /\S {2}/.test(text)
    ? element("pre", { class: "scroll", tabindex: "0" }, text)
    : element("p", {}, text);
}

function table(rows: string[][]): HTMLElement {
  const shown = rows
    .slice(0, MOST_ROWS)
    .map((cells) => element("tr", {}, ...cells.map((cell) => element("td", {}, cell))));
  const more = rows.length - shown.length;
  return element(
    "div",
    { class: "scroll", tabindex: "0" },
    element("table", {}, ...shown),
    more > 0 && element("p", { class: "help" }, `The saved page has ${String(more)} more rows.`),
  );
}

function blockElement(block: Block): Content {
  switch (block.kind) {
    case "headline":
      return element("h2", { class: "verdict" }, badge(block.word, block.tone), " ", block.text);
    case "field":
      return element(
        "dl",
        { "data-label": block.label },
        element("dt", {}, block.label),
        element("dd", {}, words(block.text)),
      );
    case "table":
      return table(block.rows);
    case "paragraph":
      return block.text.trim() !== "" && words(block.text.replace(/^\n+|\n+$/g, ""));
  }
}

export function commandBox(commandLine: string): HTMLElement {
  return element(
    "div",
    { class: "command" },
    element("code", {}, commandLine),
    copyButton("Copy the command", () => commandLine),
  );
}

function saveButtons(reply: Reply): HTMLElement[] {
  return Object.entries({ ...reply.files, "result.json": reply.report }).map(([name, text]) =>
    button(`Save ${name}`, () => {
      saveFile(name, text);
    }),
  );
}

/** A run of paragraphs may be the rows of one table. */
function withParagraphsJoined(blocks: Block[]): Block[] {
  const joined: Block[] = [];
  for (const block of blocks) {
    const last = joined.at(-1);
    if (last?.kind === "paragraph" && block.kind === "paragraph") last.text += block.text;
    else joined.push({ ...block });
  }
  return joined;
}

function inOrder(text: HTMLElement, drawing: Content, place: Layout["drawing"]): Content[] {
  if (!drawing || !place) return [text, drawing];
  if (place === "first") return [drawing, text];
  return [drawing, element("details", {}, element("summary", {}, "As text"), text)];
}

export function resultParts(reply: Reply, drawing: Content, layout: Layout): Content[] {
  const blocks = withParagraphsJoined(reply.blocks).map(blockElement);
  const verdict = reply.blocks[0]?.kind === "headline" && blocks.shift();
  const text = element("div", { class: "text" });
  for (const block of blocks) if (block) text.append(block);
  return [
    verdict,
    ...warningNotes(reply.warnings),
    ...inOrder(text, drawing, layout.drawing),
    element(
      "footer",
      {},
      commandBox(reply.commandLine),
      element(
        "div",
        { class: "buttons" },
        copyButton("Copy the link", () => location.href),
        ...saveButtons(reply),
      ),
    ),
  ];
}
