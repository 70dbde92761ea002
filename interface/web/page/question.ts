// A question as the controls, the address and a request hold it.

import { type Command, named } from "./library.ts";
import type { Request } from "./protocol.ts";

export interface Question {
  command: string;
  /** By the names of parameters. None is blank, and an option that repeats has a line for each. */
  values: Map<string, string>;
  /** The text of each file, by the name that a value gives it. */
  files: Map<string, string>;
}

/** The value of a flag that is on. */
export const ON = "yes";

const LINK_FORMAT = "1";
const FILE_MARK = "file:";

export function ask(
  command: string,
  values: Record<string, string> = {},
  files: Record<string, string> = {},
): Question {
  return { command, values: new Map(Object.entries(values)), files: new Map(Object.entries(files)) };
}

export function linkTo({ command, values, files }: Question): string {
  const fields = new URLSearchParams([...values]);
  for (const [name, text] of files) fields.append(FILE_MARK + name, text);
  return `#${LINK_FORMAT}/${command.replaceAll(" ", "-")}?${fields.toString()}`;
}

/** Throws for a link that it cannot account for. The C++ judges the names and values. */
export function questionIn(link: string, commands: Command[]): Question {
  const [, format, name, fields] = /^#(\d+)\/([^?]*)\??(.*)$/s.exec(link) ?? [];
  if (format === undefined) throw new Error("This link holds no question.");
  if (format !== LINK_FORMAT) throw new Error("This link is for a later release of the page.");
  const command = commands.find((each) => each.name.replaceAll(" ", "-") === name);
  if (!command) throw new Error("This link asks for a command that the page does not have.");
  const question = ask(command.name);
  for (const [field, text] of new URLSearchParams(fields)) {
    const isFile = field.startsWith(FILE_MARK);
    const [target, key] = isFile
      ? [question.files, field.slice(FILE_MARK.length)]
      : [question.values, field];
    if (target.has(key)) throw new Error(`This link gives “${key}” twice.`);
    if (isFile || text.trim() !== "") target.set(key, text);
  }
  return question;
}

export function requestFor(question: Question, command: Command): Request {
  const positional = command.parameters
    .filter((parameter) => parameter.kind === "argument")
    .map((parameter) => question.values.get(parameter.name) ?? "");
  while (positional.at(-1) === "") positional.pop();
  const options = new Map<string, string[]>();
  for (const [name, text] of question.values) {
    const parameter = named(command.parameters, name);
    if (parameter?.kind === "argument") continue;
    const lines = parameter?.repeats ? text.split("\n").filter((line) => line.trim()) : [text];
    options.set(name, parameter?.kind === "flag" && text === ON ? [] : lines);
  }
  return {
    command: command.name,
    arguments: positional,
    options: Object.fromEntries(options),
    files: Object.fromEntries(question.files),
  };
}
