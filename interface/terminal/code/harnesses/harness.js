// Serves a function of a JavaScript file. The arguments are a copy of that file in UTF-8, and its path.
"use strict";
const fs = require("node:fs");
const { createRequire } = require("node:module");
const { dirname, resolve } = require("node:path");
const { pathToFileURL } = require("node:url");
const vm = require("node:vm");

const path = process.argv[3];
const source = fs.readFileSync(process.argv[2], "utf8").replace(/^#!/, "//");
const usersRequire = createRequire(resolve(path));
const imported = [];
process.argv.splice(1, 3, __filename);
Object.defineProperty(process, "stdout", { value: process.stderr });
globalThis.console = new console.Console(process.stderr);

const chunk = Buffer.alloc(1 << 16);
let unread = "";
function nextLine() {
  let end = unread.indexOf("\n");
  while (end < 0) {
    const count = fs.readSync(0, chunk);
    if (count === 0) process.exit(0);
    const before = unread.length;
    unread += chunk.toString("latin1", 0, count);
    end = unread.indexOf("\n", before);
  }
  const line = unread.slice(0, end);
  unread = unread.slice(end + 1);
  return line.split(" ");
}

/** What a name means at the end of the file, be that a script or a module. */
async function load(name) {
  const found = `typeof ${name} === "undefined" ? undefined : ${name}`;
  if (!path.endsWith(".mjs") && !/^\s*(export\s|import\s*[\w{*"'])/m.test(source)) {
    const module = { exports: {} };
    const names = ["require", "module", "exports", "__filename", "__dirname"];
    const run = vm.compileFunction(`${source}\n;return ${found}`, names, { filename: path });
    const own = run(usersRequire, module, module.exports, resolve(path), dirname(resolve(path)));
    return own ?? module.exports[name] ?? (module.exports.name === name ? module.exports : undefined);
  }
  const linked = source.replace(/(\b(?:from|import)\s*)["'](\.\.?\/[^"']*)["']/g, (_, word, file) => {
    imported.push(resolve(dirname(path), file));
    return word + JSON.stringify(pathToFileURL(imported.at(-1)));
  });
  const text = `${linked}\n;export const hashproofFound = ${found}\n//# sourceURL=${encodeURI(path)}`;
  return (await import(`data:text/javascript,${encodeURIComponent(text)}`)).hashproofFound;
}

/** Buffer.from(bytes) would lie within a pool, which code that reads `.buffer` would see instead. */
const ownBuffer = (bytes) => Buffer.from(new Uint8Array(bytes).buffer);

const fitsNumber = (value) => Array.isArray(value) || BigInt.asIntN(54, value) === value;

function exactNumber(value) {
  if (!fitsNumber(value)) throw new RangeError(`${value} does not fit a Number`);
  return Number(value);
}

function written(result) {
  if (Number.isSafeInteger(result) || typeof result === "bigint") return result;
  if (Number.isInteger(result) || typeof result === "boolean") return BigInt(result);
  return typeof result === "number" ? result : JSON.stringify(result);
}

/** Nothing says whether a function is meant for BigInt or for Number, and only Number rounds. So it
    gets both until it rejects one, and must give the same result. */
function withBothTypes(name, callWith) {
  let takesBig = true;
  let takesNumber = true;
  function resultOfNumbers(given) {
    try {
      const result = written(callWith(Number, given));
      return /^-?\d+$/.test(result) ? result : undefined;
    } catch {
      return undefined;
    }
  }
  return (given) => {
    if (!takesBig) return callWith(exactNumber, given);
    let result;
    try {
      result = callWith(BigInt, given);
    } catch (error) {
      if (!takesNumber || !(error instanceof TypeError && /BigInt/.test(error.message))) throw error;
      takesBig = false;
      return callWith(exactNumber, given);
    }
    if (!takesNumber || given.every(Array.isArray) || !given.every(fitsNumber)) return result;
    const other = resultOfNumbers(given);
    takesNumber = other !== undefined;
    if (!takesNumber || `${other}` === `${written(result)}`) return result;
    throw new TypeError(`${name} gives ${written(result)} for BigInt arguments, and ${other} for Number arguments.\n` +
      "Add a function that calls it with BigInt(x) or with Number(x), as your program does.");
  };
}

async function serve() {
  const [, , name, count] = nextLine();
  const [first, ...members] = name.split(".");
  let owner;
  let served = await load(first);
  for (const member of members) [owner, served] = [served, served?.[member]];
  if (typeof served !== "function") throw new ReferenceError(`there is no function ${name}`);

  const mayBeBig = /\b(\d\w*n|BigInt)\b/.test(source.replace(/\/\/.*|\/\*[^]*?\*\//g, ""));
  const callWith = (asInteger, given) =>
    served.apply(owner, given.map((value) => (Array.isArray(value) ? ownBuffer(value) : asInteger(value))));
  const call = mayBeBig ? withBothTypes(name, callWith) : (given) => callWith(Number, given);

  const files = [...Object.keys(require.cache).filter((file) => file !== __filename), ...imported];
  const kinds = Array(Math.max(Number(count), served.length)).fill(mayBeBig ? "int|u8[]" : "i54|u8[]");
  fs.writeFileSync(1, `${files.map((file) => `file ${file}\n`).join("")}takes ${kinds.join(" ")}\nready 1\n`);
  const read = (word) => (word[0] === "[" ? JSON.parse(word) : mayBeBig ? BigInt(word) : Number(word));
  for (;;) {
    const [rows, columns] = nextLine().map(Number);
    const inputs = kinds.map(nextLine).map((words) => ({ isByRow: words[0] === "row", values: words.slice(1).map(read) }));
    let text = "";
    for (let row = 0; row < rows; ++row) {
      for (let column = 0; column < columns; ++column)
        text += `${written(call(inputs.map(({ isByRow, values }) => values[isByRow ? row : column])))}\n`;
      if (text.length < 4096 && row + 1 < rows) continue;
      fs.writeFileSync(1, text);
      text = "";
    }
  }
}

serve().catch((error) => {
  const isUsers = (line) => line.trim() !== "" && !line.includes(__filename) && !/node:|<anonymous>\)/.test(line);
  const lines = String(error?.stack ?? error).split("\n").filter(isUsers);
  fs.writeFileSync(2, `${lines.slice(0, 6).join("\n")}\n`);
  process.exit(1);
});
