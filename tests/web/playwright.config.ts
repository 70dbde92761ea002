import { execFileSync } from "node:child_process";

import { defineConfig } from "@playwright/test";

const chromium = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();

export default defineConfig({
  outputDir: "../../build/web/test-results",
  fullyParallel: true,
  workers: Number(process.env.HASHPROOF_JOBS ?? 1),
  reporter: "list",
  // On a busy machine a click can miss a page that still moves. Such a test is listed as flaky.
  retries: 2,
  // Only a hang should reach these.
  timeout: 600_000,
  expect: { timeout: 60_000 },
  use: {
    actionTimeout: 60_000,
    launchOptions: {
      executablePath: chromium,
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        // A click right after a scroll may else go to the process of a frame that was there before.
        "--disable-site-isolation-trials",
      ],
    },
  },
  projects: [
    { name: "desktop", testMatch: "page.spec.ts", grepInvert: /@phone/, use: { viewport: { width: 1360, height: 900 } } },
    {
      name: "phone",
      testMatch: "page.spec.ts",
      grep: /@phone|@both/,
      use: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
    },
    { name: "build", testMatch: ["agreement.spec.ts", "file.spec.ts"] },
  ],
});
