// The page as people use it, from file://. Tests run at a desktop's width, those tagged @phone by
// touch at a phone's, and those tagged @both at each. Screenshots go to build/web/test-results.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

import { test as base, expect, type Locator, type Page } from "@playwright/test";

import { EXAMPLES, NATIVE, PAGE } from "./places.ts";

const ADDRESS = pathToFileURL(PAGE).href;
const TOPICS = ["Families", "Tables", "Sweeps", "Perfect hashing", "Catalogue"];

/** Every test also fails on a request or an error. */
const test = base.extend({
  context: async ({ context }, use) => {
    const faults: string[] = [];
    context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(ADDRESS) && !/^(blob|data):/.test(url)) faults.push(url);
    });
    context.on("console", (message) => {
      if (message.type() === "error") faults.push(message.text());
    });
    context.on("weberror", (error) => faults.push(error.error().message));
    await use(context);
    expect(faults).toEqual([]);
  },
});

function link(command: string, fields: Record<string, string>): string {
  return `${ADDRESS}#1/${command}?${new URLSearchParams(fields).toString()}`;
}

function press(target: Locator): Promise<void> {
  return test.info().project.use.hasTouch ? target.tap() : target.click();
}

function go(page: Page, name: string): Promise<void> {
  return press(page.getByRole("link", { name, exact: true }).first());
}

function pressButton(within: Page | Locator, name: string): Promise<void> {
  return press(within.getByRole("button", { name, exact: true }));
}

/** The result of the current question, once it is there. */
function result(page: Page): Locator {
  return page.locator(".result:not([aria-busy])");
}

function family(page: Page): Locator {
  return page.getByRole("textbox", { name: "Family" });
}

function card(page: Page, id: string): Locator {
  return page.getByRole("article", { name: id });
}

async function look(page: Page, name: string): Promise<void> {
  // A frame that was never in sight is not drawn.
  for (const frame of await page.locator("iframe").all()) await frame.scrollIntoViewIfNeeded();
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect(width, `${name} scrolls sideways`).toBe(page.viewportSize()?.width);
  await page.screenshot({ path: test.info().outputPath(`${name}.png`), fullPage: true, animations: "disabled" });
}

async function choose(page: Page, label: string, files: Record<string, string | Buffer>): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await press(page.getByRole("button", { name: label }).first());
  await (await chooser).setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) })),
  );
}

async function saved(page: Page, label: string): Promise<string> {
  const download = page.waitForEvent("download");
  // A click could miss it while a frame above it takes its height.
  await page.getByRole("button", { name: label }).press("Enter");
  const file = test.info().outputPath((await download).suggestedFilename());
  await (await download).saveAs(file);
  return file;
}

test("it opens on a verdict, with its witness, formula and heat map @both", async ({ page }) => {
  await page.goto(ADDRESS);
  await expect(result(page).locator(".verdict")).toHaveText("refuted the family is not universal with c = 2");
  await expect(result(page)).toContainText("keys 0 and 16 collide under 16 of 32 functions");
  await expect(page.locator(".reading msup").first()).toHaveText("2w");
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".readout")).toContainText("keys 0 and 16");
  await press(frame.locator("svg.figure").first());
  await expect(frame.locator(".readout")).not.toContainText("keys 0 and 16");
  await look(page, "first");
});

for (const topic of TOPICS) {
  test(`each example of ${topic} gives a result @both`, async ({ page }) => {
    await page.goto(ADDRESS);
    await go(page, topic);
    await expect(page.getByRole("link", { name: topic })).toHaveAttribute("aria-current", "true");
    const examples = await page.locator(".examples a").all();
    expect(examples.length).toBeGreaterThan(1);
    for (const example of examples) {
      await press(example);
      await expect(example).toHaveAttribute("aria-current", "true");
      await expect(result(page).locator(".command")).toBeVisible();
      await expect(page.locator(".mistake, .temml-error")).toHaveCount(0);
      await expect(result(page)).not.toContainText("undecided");
      await look(page, (await example.innerText()).replace(/\W+/g, "-"));
    }
  });
}

test("a mistake is underlined where it is, with its cure, until it is mended @both", async ({ page }) => {
  await page.goto(ADDRESS);
  await family(page).fill("h(𝑥) = (a·𝑥 + b) mod p\nwhere p = 7, 𝑥, a ∈ ℤ_p, b ∈ [qq]");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("qq");
  await expect(page.getByRole("alert")).toContainText("Declare it");
  await expect(page.locator(".verdict")).toHaveCount(0);
  await look(page, "mistake");
  await family(page).fill("(ax + b) mod p where p = 7, x, a, b in Z_p");
  await expect(result(page).locator(".badge")).toHaveText("holds");
  await expect(page.locator(".cm-lintRange-error, .mistake")).toHaveCount(0);
  await page.getByLabel("Bound c").fill("2 +");
  await expect(page.locator("[data-name=bound] .mistake")).toBeVisible();
});

test("a proof is set as mathematics, and saved for Coq", async ({ page }) => {
  await page.goto(ADDRESS);
  await go(page, "Odd multipliers, at every size");
  await expect(page.frameLocator("iframe").locator(".proof math").first()).toBeVisible();
  await page.getByText("More options").click();
  await page.getByLabel("coq").fill("odd.v");
  expect(fs.readFileSync(await saved(page, "Save odd.v"), "utf8")).toContain("Theorem");
});

test("the keyboard alone reaches an example, the claim and the figure", async ({ page }) => {
  const tabTo = async (target: Locator): Promise<void> => {
    for (let presses = 0; presses < 60; presses += 1) {
      await page.keyboard.press("Tab");
      if (await target.evaluate((node) => node === node.ownerDocument.activeElement)) return;
    }
    throw new Error("Tab does not reach it");
  };
  await page.goto(ADDRESS);
  await tabTo(page.getByRole("link", { name: "A modulus that is not prime" }));
  await page.keyboard.press("Enter");
  await expect(result(page)).toContainText("12 keys");
  await tabTo(family(page));
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("cart");
  await expect(page.getByRole("option", { name: /carter-wegman/ })).toBeVisible();
  await page.keyboard.type("er-wegman where p = 11, m = 4");
  await tabTo(page.getByLabel("Property"));
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(result(page).locator(".command")).toContainText("check strong 'carter-wegman where p = 11, m = 4'");
  const frame = page.frameLocator("iframe");
  await tabTo(frame.locator("[data-pairs]"));
  await page.keyboard.press("ArrowRight");
  await expect(frame.locator(".readout")).toContainText("keys 0 and 2");
});

test("a table is stepped through, with the conventions of its scheme @both", async ({ page }) => {
  await page.goto(ADDRESS);
  await go(page, "Tables");
  const frame = page.frameLocator("iframe");
  await press(frame.getByRole("button", { name: "Next" }));
  await expect(frame.locator("output")).toContainText("2 of");
  await expect(result(page)).toContainText("DEL");
  if (test.info().project.use.isMobile) await press(page.getByText("Conventions"));
  await expect(page.getByLabel("chain", { exact: true })).toBeHidden();
  await page.getByLabel("erase", { exact: true }).selectOption("shift");
  await expect(result(page)).toContainText("--erase shift");
  await expect(result(page)).not.toContainText("DEL");
  await page.getByLabel("Scheme").selectOption("chaining");
  await page.getByLabel("chain", { exact: true }).selectOption("head");
  await expect(result(page).locator(".command")).toContainText(/trace chaining .* -m 10 --chain headCopy/);
  await look(page, "chaining");
});

test("long work shows its progress, and stops @both", async ({ page }) => {
  const FAMILY = "multiply-shift where w = 15, l = 4";
  await page.goto(link("check", { PROPERTY: "universal", FAMILY, method: "enumerate", "max-work": "1e15" }));
  await expect(page.locator(".work-bar")).toContainText(/\d+% of/);
  await look(page, "working");
  await pressButton(page, "Stop");
  await expect(result(page)).toHaveText("Stopped. No verdict was reached.");
  await go(page, "Carter and Wegman");
  await expect(result(page).locator(".badge")).toHaveText("holds");
});

test("a link reproduces the question, with its file, and Back returns to it", async ({ page, browser }) => {
  await page.goto(ADDRESS);
  await choose(page, "Open a file…", { "t.csv": Buffer.from("\uFEFFh;é;b\r\nh1;0;1\r\nh2;0;0\r\n", "utf16le") });
  await page.getByLabel("Bound c").fill("1/2");
  await expect(result(page)).toContainText("check universal t.csv -c 1/2");
  const shown = await result(page).innerText();
  expect(shown).toContain("é");
  const other = await browser.newPage();
  await other.goto(page.url());
  await expect(result(other)).toHaveText(shown, { useInnerText: true });
  await other.close();
  await go(page, "Catalogue");
  await expect(result(page)).toContainText("carter-wegman");
  await page.goBack();
  await expect(result(page)).toHaveText(shown, { useInnerText: true });
});

test("a link that is not understood says so", async ({ page }) => {
  for (const [address, words] of [
    [`${ADDRESS}#2/check?`, "later release"],
    [`${ADDRESS}#1/%zz`, "does not have"],
    [`${ADDRESS}#1/check?bound=1&bound=2`, "twice"],
    [link("profile", { FAMILY: "affine where p = 5, m = 2", bund: "2" }), "has no option"],
  ] as const) {
    await page.goto(address);
    await expect(page.getByRole("alert")).toContainText(words);
  }
});

test("text from a link or a file stays text", async ({ page }) => {
  const markup = "</script></textarea><img/src=x/onerror=console.error(1)>";
  const sheet = `title = "${markup}"\n[[question]]\nid = "q"\nkind = "manual"\ntext = "${markup}"`;
  for (const address of [
    link("check", { PROPERTY: "universal", FAMILY: "t.csv", "file:t.csv": `h,${markup},b\nh1,0,0\n` }),
    link("check", { PROPERTY: markup, FAMILY: markup }),
    link("perfect-build", { KEYFILE: markup, [`file:${markup}`]: `${markup}\nb\n` }),
    link("homework-practise", { SHEET: "s.toml", "file:s.toml": sheet }),
  ]) {
    await page.goto("about:blank");
    await page.goto(address);
    await expect(page.locator(".result:not([aria-busy]), .question")).toContainText("</script></textarea>");
    for (const frame of page.frames()) await expect(frame.locator("img[onerror], img[src*=onerror]")).toHaveCount(0);
  }
});

test("what the page lacks says so, with the command to run", async ({ page }) => {
  await page.goto(link("stress", { program: "python3 table.py" }));
  await expect(result(page)).toContainText("needs a process");
  await expect(result(page)).toContainText("hashproof stress --program 'python3 table.py'");
  await look(page, "lacking");
  await page.goto(link("stress", { SCHEME: "linear" }));
  await expect(result(page)).toContainText("needs RapidCheck");
});

test("a formula that exhausts the browser's stack gets no verdict, and the next one does", async ({ page }) => {
  const nested = (depth: number): string => `${"(1 + ".repeat(depth)}x${")".repeat(depth)} mod 4 where x in [8]`;
  await page.goto(link("check", { PROPERTY: "uniform", FAMILY: nested(195) }));
  await expect(result(page)).toContainText(/No verdict was reached|is not uniform/);
  await page.goto(link("check", { PROPERTY: "uniform", FAMILY: nested(30) }));
  await expect(result(page).locator(".command")).toContainText(`'${nested(30)}'`);
});

test("a statement is found, and loses a hypothesis", async ({ page }) => {
  await page.goto(ADDRESS);
  await go(page, "Catalogue");
  await page.getByRole("searchbox").fill("affine-bijection");
  await page.locator(".statements label:visible").click();
  await page.getByLabel("Without", { exact: true }).selectOption({ label: "p is prime" });
  await expect(result(page).locator(".command")).toContainText("affine-bijection --explain --without p-prime");
});

test("a student answers a sheet, reloads, and hands in a file that earns its points @both", async ({ page }) => {
  const sheet = path.join(EXAMPLES, "sheet-tables.toml");
  await page.goto(ADDRESS);
  await go(page, "Homework");
  await expect(page.getByText("gives away its solutions")).toBeVisible();
  await choose(page, "Open a sheet…", { "week 4.toml": fs.readFileSync(sheet) });
  await expect(card(page, "q6")).toContainText("Give your id");
  await page.getByLabel("Student id").fill("s01");
  await expect(card(page, "q6").getByRole("textbox")).toBeVisible();

  await card(page, "q4").getByRole("textbox").fill("2 or 3");
  await expect(card(page, "q4")).toContainText("This cannot be graded");
  await card(page, "q1").getByRole("textbox").fill("28 69 15 40 _ 35 _ _ 48 19");
  await expect(card(page, "q1")).toContainText("This can be read");
  await expect(card(page, "q1").locator(".badge")).toHaveCount(0);
  await pressButton(card(page, "q1"), "Check");
  await expect(card(page, "q1").locator(".badge")).toHaveText("wrong");
  await expect(card(page, "q1").locator(".bad + strong")).toHaveText("3.43 of 4");
  await press(card(page, "q2").getByText("Show the solution"));
  await card(page, "q2").getByRole("textbox").fill(await card(page, "q2").locator("details pre").innerText());
  await pressButton(card(page, "q2"), "Check");
  await expect(card(page, "q2").locator(".badge")).toHaveText("correct");
  await look(page, "sheet");

  await page.reload();
  await expect(card(page, "q4").getByRole("textbox")).toHaveValue("2 or 3");
  await expect(page.getByLabel("Student id")).toHaveValue("s01");
  expect(page.url()).not.toContain("2+or+3");
  const file = await saved(page, "Save my answers");
  expect(execFileSync(NATIVE, ["homework", "grade", sheet, file], { encoding: "utf8" })).toMatch(/s01: .*q2 +correct, 3 of 3/s);

  await page.evaluate(() => {
    localStorage.clear();
  });
  await page.reload();
  await expect(card(page, "q4").getByRole("textbox")).toHaveValue("");
  await choose(page, "Open saved answers…", { "mine.txt": fs.readFileSync(file) });
  await expect(card(page, "q4").getByRole("textbox")).toHaveValue("2 or 3");
  await expect(page.getByLabel("Student id")).toHaveValue("s01");
});

test("a sheet gets the file that it names, and answers stored in the first format", async ({ page }) => {
  const sheet = "title = 'T'\n[[question]]\nid = 'q'\nkind = 'verdict'\nproperty = 'universal'\nfamily = 't.csv'";
  await page.goto(link("homework-practise", { SHEET: "s.toml", "file:s.toml": sheet }));
  await expect(page.getByRole("alert")).toContainText("no such file is open");
  await page.evaluate(() => {
    localStorage.setItem('hashproof.1.["sheet","s.toml","T","answer q"]', "yes");
  });
  await choose(page, "Open a sheet…", { "t.csv": "h,a,b\nh1,0,1\nh2,0,0\n" });
  await pressButton(card(page, "q"), "Check");
  await expect(card(page, "q").locator(".badge")).toHaveText("correct");
});

test("the result is one tap from the form @phone", async ({ page }) => {
  await page.goto(ADDRESS);
  await expect(result(page).locator(".verdict")).not.toBeInViewport();
  await page.locator(".work-bar .badge").tap();
  await expect(result(page).locator(".verdict")).toBeInViewport();
});
