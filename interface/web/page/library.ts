// What `hashproof list` says that the program has. docs/json.md explains the fields.

import type { Engine } from "./engine.ts";

export interface Parameter {
  name: string;
  kind: "argument" | "flag" | "option" | "output";
  value: string;
  choices: string[];
  help: string;
  repeats: boolean;
}

export interface Command {
  name: string;
  summary: string;
  parameters: Parameter[];
}

export interface Scheme {
  name: string;
  summary: string;
  /** By command: the conventions that it takes, with their defaults. */
  conventions: Partial<Record<string, Record<string, string>>>;
}

export interface Theorem {
  id: string;
  subject: string;
  subject_title: string;
  statement: string;
  hypotheses: { text: string; name: string | null }[];
}

export interface Library {
  families: { name: string; constants: string[]; summary: string }[];
  properties: { name: string; meaning: string; takes_k: boolean }[];
  tables: Scheme[];
  theorems: Theorem[];
  commands: Command[];
}

export async function loadLibrary(engine: Engine): Promise<Library> {
  const reply = await engine.run({ command: "list", arguments: [], options: {}, files: {} });
  return JSON.parse(reply.report) as Library;
}

export function named<Item extends { name: string }>(
  items: Item[],
  name: string | undefined,
): Item | undefined {
  return items.find((item) => item.name === name);
}
