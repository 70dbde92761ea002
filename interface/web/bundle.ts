// Joins the page and the WebAssembly into one file. Usage: node bundle.ts FOLDER

import { readFile, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import { gzipSync } from "node:zlib";

import { build, type BuildOptions } from "esbuild";

const folder = path.resolve(process.argv[2] ?? ".");
const page = path.join(import.meta.dirname, "page");

/** The text of each output, by its extension. */
async function bundled(entry: string, options: BuildOptions): Promise<Map<string, string>> {
  const { outputFiles } = await build({
    ...options,
    entryPoints: [path.join(page, entry)],
    outdir: folder,
    bundle: true,
    minify: true,
    target: ["chrome109", "firefox115", "safari16.4"],
    write: false,
  });
  return new Map(outputFiles.map((file) => [path.extname(file.path), file.text]));
}

const worker = await bundled("worker.ts", {
  alias: { "hashproof:emscripten": path.join(folder, "wasm/hashproof.mjs") },
  // Emscripten would look there for the WebAssembly, which the worker hands to it.
  define: { "import.meta.url": '""' },
});
const main = await bundled("main.ts", {
  define: { WORKER_SOURCE: JSON.stringify(worker.get(".js")) },
  loader: { ".toml": "text", ".woff2": "dataurl" },
});
const program = await readFile(path.join(folder, "wasm/hashproof.wasm"));
const parts = new Map([
  ["{{style}}", main.get(".css")],
  ["{{script}}", main.get(".js")],
  ["{{program}}", gzipSync(program, { level: 9 }).toString("base64")],
]);
const template = await readFile(path.join(page, "index.html"), "utf8");
const html = template.replace(/\{\{\w+\}\}/g, (name) => parts.get(name) ?? name);

const target = path.join(folder, "hashproof.html");
await writeFile(`${target}.part`, html);
await rename(`${target}.part`, target);
console.log(`${target}: ${(Buffer.byteLength(html) / 1e6).toFixed(1)} MB`);
