// The family as the C++ read it, set as mathematics.

import temml from "temml";

import { type Content, element } from "./dom.ts";
import { type Command, named } from "./library.ts";
import type { Reply } from "./protocol.ts";
import type { Question } from "./question.ts";

interface Reading {
  latex?: { definition: string; clauses: string[] };
}

/** The part of a question that says how to read its family. */
export function readingOf({ values, files }: Question, read: Command): Question {
  const isTaken = ([name]: [string, string]): boolean =>
    (named(read.parameters, name)?.kind ?? "output") !== "output";
  return { command: read.name, values: new Map([...values].filter(isTaken)), files };
}

function mathematics(latex: string): HTMLElement {
  const place = element("span");
  temml.render(latex, place, { trust: false, wrap: "tex" });
  return place;
}

export function readingParts(reply: Reply): Content[] {
  const { latex } = JSON.parse(reply.report) as Reading;
  const size = reply.blocks.find((block) => block.kind === "field" && block.label === "size");
  return [
    latex && element("div", { class: "definition" }, mathematics(latex.definition)),
    latex && element("div", { class: "clauses" }, ...latex.clauses.map(mathematics)),
    size?.kind === "field" && element("p", { class: "help" }, size.text),
  ];
}
