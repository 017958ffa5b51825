/** The page, driven in Chromium as a person would use it. */

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { Page } from "playwright-core";
import { openSite } from "./browser.ts";

const FIRST_ANSWER = "2·3 ⊕ 3̅ ⊕ 2·6 ⊕ 6̅ ⊕ 15 ⊕ 1̅5̅ ⊕ 2̅4̅";

const site = await openSite();
after(() => site.close());

/** Any test also fails if the page logs an error, opens a dialog or asks for anything outside the site. */
function testPage(title: string, fragment: string, steps: (page: Page) => Promise<void>): void {
  test(title, async () => {
    const context = await site.browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
    const page = await context.newPage();
    const mishaps: string[] = [];
    page.on("pageerror", (error) => mishaps.push(error.message));
    page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
    page.on("dialog", (dialog) => mishaps.push(dialog.message()));
    context.on("request", (request) => request.url().startsWith(site.address) || mishaps.push(request.url()));
    try {
      await page.goto(site.address + fragment);
      await ended(page);
      await steps(page);
      assert.deepEqual(mishaps, []);
    } finally {
      await context.close();
    }
  });
}

function linkTo(source: string): string {
  return `#src=${encodeURIComponent(source)}`;
}

async function ended(page: Page): Promise<void> {
  await page.locator("#status", { hasText: /^(Done|Failed|Stopped)/ }).waitFor();
}

async function enter(page: Page, source: string): Promise<void> {
  await page.getByRole("textbox", { name: "Script" }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
}

async function start(page: Page, source: string): Promise<void> {
  await enter(page, source);
  await page.keyboard.press("ControlOrMeta+Enter");
}

async function copied(page: Page, label: string): Promise<string> {
  await page.getByRole("button", { name: label }).first().click();
  await page.getByRole("button", { name: "Copied" }).waitFor({ state: "visible" });
  await page.getByRole("button", { name: "Copied" }).waitFor({ state: "hidden" });
  return page.evaluate("navigator.clipboard.readText()");
}

async function script(page: Page): Promise<string> {
  return (await page.locator(".cm-line").allTextContents()).join("\n");
}

function results(page: Page): Promise<string> {
  return page.locator("#results").innerText();
}

async function tabTo(page: Page, selector: string): Promise<void> {
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press("Tab");
    if ((await page.locator(`${selector}:focus`).count()) > 0) {
      return;
    }
  }
  assert.fail(`Tab does not reach ${selector}`);
}

testPage("it opens on a product, typeset, which copies as text and as LaTeX", "", async (page) => {
  assert.equal(await script(page), "algebra SU(3)\n(3⊕6)⊗(1⊕8)");
  assert.deepEqual(await page.locator(".token-operator").allTextContents(), ["⊕", "⊗", "⊕"]);
  assert.equal(await page.locator(".katex-html .overline-line").count(), 4);
  assert.equal(await copied(page, "Copy text"), FIRST_ANSWER);
  assert.match(await copied(page, "Copy LaTeX"), /^2\\cdot\\mathbf\{3\} \\oplus \\overline\{\\mathbf\{3\}\}/);
});

testPage("each example runs with no error or warning, and undo brings the script back", "", async (page) => {
  const titles = await page.locator("#examples option:enabled").allTextContents();
  assert.ok(titles.length >= 10);
  for (const title of titles) {
    await enter(page, "my own work");
    await page.selectOption("#examples", title);
    await ended(page);
    assert.deepEqual(await page.locator(".report").allTextContents(), [], title);
    assert.ok((await page.locator(".result").count()) > 0, title);
  }
  await page.getByRole("textbox", { name: "Script" }).press("ControlOrMeta+z");
  assert.equal(await script(page), "my own work");
});

testPage("tables, pictures and matrices are shown in place", "", async (page) => {
  await start(page, "algebra SU(3); table(3 ⊗ 3); svg(8); generators(3)[1]");
  await ended(page);
  assert.match((await page.locator("pre").textContent()) ?? "", /^mult {2}name.*\n.* 3̅ .*\n.* 6 /);
  assert.ok(await page.locator(".picture").evaluate((image: HTMLImageElement) => image.decode().then(() => true)));
  assert.equal(await page.locator(".katex mtr").count(), 3);
});

testPage("an error is underlined in place, after the results before it", "", async (page) => {
  await start(page, "algebra SU(3)\n3^3\n𝟑 ⊗ 7");
  await ended(page);
  assert.deepEqual(await page.locator(".cm-lintRange-error").allTextContents(), ["7"]);
  assert.ok((await page.locator(".cm-lintRange-warning").count()) > 0);
  assert.match(await results(page), /Warning: .*27.*Error: SU\(3\) has no irrep of dimension 7.*Line 3.*Help: /s);
  await start(page, "1");
  await ended(page);
  assert.equal(await page.locator(".cm-lintRange, .report").count(), 0);
});

testPage("Stop ends an endless script, which shows progress and leaves the page usable", "", async (page) => {
  await start(page, 'print("begun"); while true {}');
  await page.locator("#progress").waitFor();
  await enter(page, "print(6 * 7)");
  assert.equal(await script(page), "print(6 * 7)");
  const [worker] = page.workers().slice(-1);
  assert.ok(worker);
  await Promise.all([worker.waitForEvent("close"), page.getByRole("button", { name: "Stop" }).click()]);
  assert.match(await page.locator("#status").innerText(), /^Stopped/);
  assert.match(await results(page), /begun/);
  await page.getByRole("button", { name: "Run" }).click();
  await ended(page);
  assert.equal(await page.locator("pre").innerText(), "42");
});

testPage("too much memory, depth or output is an error, and the next run works", "", async (page) => {
  const refusals = {
    'let s = "x"; for n in 0..26 { s = s + s }; let all = [s + "{n}" for n in 0..99]': /memory limit of 1024 MiB/,
    "fn f(n) = 1 + f(n + 1); f(0)": /the depth of/,
    'while true { print("line") }': /rest is not shown.*more output than/s,
    "fn f(n) = if n == 0 { 0 } else { 1 + f(n - 1) }; print(f(100))": /^100/,
  };
  for (const [source, expected] of Object.entries(refusals)) {
    await start(page, source);
    await ended(page);
    assert.match(await results(page), expected);
  }
});

const SHARED = 'algebra SO(10) # 100% + "more"\nprint(16 ⊗ 16)';

testPage("a link opens and runs its script, and the page gives one back", linkTo(SHARED), async (page) => {
  assert.equal(await script(page), SHARED);
  assert.equal(await page.locator("pre").textContent(), "10 ⊕ 120 ⊕ 126");
  const link = await copied(page, "Copy link");
  await start(page, "print(1)");
  await page.reload();
  await ended(page);
  assert.equal(await script(page), "print(1)");
  await page.goto(link);
  await page.locator("pre", { hasText: "120" }).waitFor();
  assert.equal(await script(page), SHARED);
});

testPage("a damaged link is not run, and its text is kept", "#src=print(1)%E2%8A", async (page) => {
  assert.match(await results(page), /^Error: this link is not valid/);
  assert.equal(await script(page), "print(1)%E2%8A");
});

const MARKUP = "</title></svg><img src=x onerror=alert(1)><script>alert(2)</script>";
const FORGED_PICTURE =
  '<svg xmlns=\\"http://www.w3.org/2000/svg\\" viewBox=\\"0 0 9 9\\" onload=\\"alert(3)\\"><image href=\\"x\\"/></svg>';
const HOSTILE = [
  `let t = "${MARKUP}"`,
  "t; print(t); [t]; verbatim(t); tabulate([t], [[t]])",
  'r"\\href{javascript:alert(4)}{x}"',
  'svg(3 of SU(3), {"title": t})',
  `verbatim("${FORGED_PICTURE}")`,
  "assert(false, t)",
].join("\n");

testPage("hostile text stays text, in the page and in its pictures", linkTo(HOSTILE), async (page) => {
  assert.equal(await page.locator("#results pre", { hasText: MARKUP }).count(), 5);
  assert.ok((await page.locator(".report").innerText()).includes(MARKUP));
  assert.equal(await page.locator("main :is(script, svg, a, .katex, img:not(.picture, .cm-widgetBuffer))").count(), 0);
  assert.equal(await page.locator("img.picture").count(), 2);
  const inPicture = await page.evaluate(
    (svg) => {
      const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
      const strangers = picture.querySelectorAll("img, script, parsererror").length;
      return { title: picture.querySelector("title")?.textContent, strangers };
    },
    await copied(page, "Copy SVG"),
  );
  assert.deepEqual(inPicture, { title: MARKUP, strangers: 0 });
});

testPage("the keyboard alone completes, runs, stops and reaches the reference", "", async (page) => {
  await tabTo(page, ".cm-content");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("\nwhile true { casim");
  await page
    .getByRole("option", { name: /^casimir/ })
    .first()
    .waitFor();
  await page.keyboard.press("Tab");
  await page.keyboard.type("(3) }");
  assert.match(await script(page), /while true \{ casimir\(3\) \}$/);
  await tabTo(page, "#run");
  await page.keyboard.press("Enter");
  await page.locator("#progress").waitFor();
  await page.keyboard.press("Escape");
  await ended(page);
  await tabTo(page, "#search");
  await page.keyboard.type("factorial");
  await tabTo(page, '[aria-label="Try factorial"]');
  await page.keyboard.press("Enter");
  await ended(page);
  assert.match(await results(page), /2432902008176640000/);
});

testPage("nothing is wider than a phone", "", async (page) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await start(page, "algebra SU(3); table(27 ⊗ 27); 27^⊗3; svg(27); factorial(99); weights(27); 3 ⊗ 7");
  await ended(page);
  await page.locator("#search").fill("e");
  assert.equal(await page.locator(".result").count(), 5);
  assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 320);
});
