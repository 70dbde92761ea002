// What the page and the C++ say to each other. bridge/messages.cpp is the other side.

export interface Request {
  command: string;
  arguments: string[];
  /** By their names without dashes. A flag has no values. */
  options: Record<string, string[]>;
  /** The text of each file that the request may name. */
  files: Record<string, string>;
}

export interface Mistake {
  cause: string;
  cure: string;
  /** The option at fault, or nothing. */
  option: string;
  /** The three make up the whole text that was read. */
  place?: { before: string; text: string; after: string };
}

export type Block =
  | { kind: "headline"; word: string; tone: string; text: string }
  | { kind: "field"; label: string; text: string }
  | { kind: "table"; rows: string[][] }
  | { kind: "paragraph"; text: string };

export interface Reply {
  /** The program's exit status. */
  status: number;
  commandLine: string;
  warnings: string[];
  mistake: Mistake | null;
  blocks: Block[];
  files: Record<string, string>;
  /** A page with the figures and the proof. */
  drawing: string | null;
  /** What the program prints under --json. */
  report: string;
}

export type Decoded = { text: string; warnings: string[] } | { mistake: Mistake };

export type ShowProgress = (work: string, share: number) => void;

export type Job = { request: Request } | { name: string; bytes: Uint8Array };

export type ToWorker = { module: WebAssembly.Module } | Job;

export type FromWorker = { work: string; share: number } | { result: unknown } | { failure: string };
