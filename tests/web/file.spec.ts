import { readFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";

import { expect, test } from "@playwright/test";

import { PAGE, ROOT } from "./places.ts";

test("the page is at most 5 MB compressed", () => {
  expect(gzipSync(readFileSync(PAGE)).length).toBeLessThanOrEqual(5e6);
});

test("the lock file names no registry", () => {
  const lock = readFileSync(path.join(ROOT, "interface/web/package-lock.json"), "utf8");
  expect(lock).toContain('"integrity"');
  expect(lock).not.toContain('"resolved"');
});
