// The WebAssembly gives the same JSON as the native program, for the commands in the manual.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

import { expect, test } from "@playwright/test";
import type { default as Start, Exports } from "hashproof:emscripten";

import type { Reply, Request } from "../../interface/web/page/protocol.ts";
import { EXAMPLES, NATIVE, ROOT } from "./places.ts";

const BLOCK = /(?<=^```console\n).*?(?=^```$)/gms;
const STEP = /^\$ ((?:.*\\\n)*.*)/gm;
/** The page says so of all that it lacks. */
const LACKING = "which is not available here";
/** It names the library for Coq where that lies beside the program, and the page has none. */
const COQ_COMMAND = /^ {2}"coq_command": .*\n/m;

async function loadProgram(): Promise<Exports> {
  const stem = path.join(ROOT, "build/web/wasm/hashproof");
  const module = await WebAssembly.compile(fs.readFileSync(`${stem}.wasm`));
  const loaded = (await import(pathToFileURL(`${stem}.mjs`).href)) as { default: typeof Start };
  return loaded.default({
    locateFile: (name) => name,
    instantiateWasm(imports, receive) {
      receive(new WebAssembly.Instance(module, imports));
    },
  });
}

function commandsIn(page: string): string[] {
  const blocks = fs.readFileSync(path.join(ROOT, page), "utf8").match(BLOCK) ?? [];
  return blocks.flatMap((block) => [...block.matchAll(STEP)].map((step) => step[1] ?? ""));
}

/** Runs them in a copy of the examples, and returns the folder of each call of hashproof. */
function record(commands: string[], scratch: string): string[] {
  const [cwd, bin, records] = ["work", "bin", "records"].map((name) => path.join(scratch, name)) as [string, string, string];
  fs.cpSync(EXAMPLES, cwd, { recursive: true });
  for (const folder of [bin, records]) fs.mkdirSync(folder);
  fs.symlinkSync(path.join(__dirname, "record.sh"), path.join(bin, "hashproof"));
  const env = {
    ...process.env,
    PATH: `${bin}:${process.env.PATH ?? ""}`,
    NATIVE,
    RECORDS: records,
    REQUEST_OF: path.join(ROOT, "build/tests/request_of"),
  };
  for (const command of commands)
    spawnSync(command.replaceAll("./dev run", "hashproof"), { shell: true, cwd, env, stdio: "ignore" });
  return fs.readdirSync(records).sort().map((name) => path.join(records, name));
}

/** As the page opens them. It takes none that is no text. */
function textFiles(program: Exports, folder: string): Record<string, string> {
  const files: Record<string, string> = {};
  for (const name of fs.readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const file = path.join(folder, name);
    if (!fs.statSync(file).isFile()) continue;
    const { text } = JSON.parse(program.decode(name, fs.readFileSync(file))) as { text?: string };
    if (text !== undefined) files[name] = text;
  }
  return files;
}

const pages = ["README.md", ...fs.readdirSync(path.join(ROOT, "docs")).map((name) => `docs/${name}`)];

for (const page of pages.filter((name) => name.endsWith(".md"))) {
  const commands = commandsIn(page);
  if (!commands.some((command) => command.includes("hashproof "))) continue;

  test(`${page} has the same JSON in both builds`, async () => {
    const program = await loadProgram();
    const records = record(commands, test.info().outputPath());
    expect(records.length).toBeGreaterThan(0);
    for (const folder of records) {
      const read = (name: string): string => fs.readFileSync(path.join(folder, name), "utf8");
      const files = textFiles(program, path.join(folder, "files"));
      const request = { ...(JSON.parse(read("request.json")) as Request), files };
      const reply = JSON.parse(program.run(JSON.stringify(request), () => undefined)) as Reply;
      if (reply.report.includes(LACKING)) expect(JSON.stringify(reply.blocks)).toContain("hashproof ");
      else expect.soft(reply.report, reply.commandLine).toBe(read("native.json").replace(COQ_COMMAND, ""));
    }
  });
}
