import "temml/dist/Temml-Local.css";
import "./style.css";

import { fill } from "./dom.ts";
import { Engine } from "./engine.ts";
import { loadLibrary } from "./library.ts";
import { Navigation } from "./navigation.ts";
import { mistakeNote } from "./notes.ts";

function part(selector: string): Element {
  const found = document.querySelector(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

async function start(): Promise<Navigation> {
  const engine = await Engine.unpack(part("#program").textContent);
  const library = await loadLibrary(engine);
  return new Navigation(part("#tabs"), part("main"), { engine, library });
}

start().catch((error: unknown) => {
  const cause = `hashproof cannot start in this browser: ${String(error)}`;
  const cure = "It needs WebAssembly with vectors and exceptions, as in browsers from 2023 on.";
  fill(part("main"), mistakeNote({ cause, cure, option: "" }));
});
