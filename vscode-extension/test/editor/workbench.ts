// Drives VS Code as a person would: by keys and clicks, waiting for what appears on the screen.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { setTimeout } from "node:timers/promises";
import { type Browser, chromium, type FrameLocator, type Locator, type Page } from "playwright-core";
import { required } from "./codeServer";

const patience = 60_000;

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: required("CHROMIUM"),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
}

/** Repeats `check` until it stops throwing, for what no selector can wait for. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await setTimeout(200);
    }
  }
}

export class Workbench {
  private file = "";

  private constructor(readonly page: Page) {}

  static async open(browser: Browser, url: string): Promise<Workbench> {
    const page = await browser.newPage({ viewport: { width: 1180, height: 720 } });
    page.setDefaultTimeout(patience);
    await page.goto(url);
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
    return new Workbench(page);
  }

  get editor(): Locator {
    return this.page.locator(`.monaco-editor[data-uri$="${this.file}"]`).first();
  }

  get statusItem(): Locator {
    return this.page.locator('[id="eiffel-lens.eiffel-lens.status"]');
  }

  get webview(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Types in the quick-input box that is open, and accepts the first row once it has `row` in it. */
  async choose(text: string, row: string | RegExp = text): Promise<void> {
    await this.page.locator(".quick-input-box input").fill(text);
    await this.page.locator(".quick-input-list .monaco-list-row.focused", { hasText: row }).waitFor();
    await this.press("Enter");
  }

  async command(title: string): Promise<void> {
    await this.press("F1");
    await this.choose(`>${title}`, title);
  }

  /** Opens `file` with the cursor at the start of `text`, which must be in the file as saved. */
  async goTo(file: string, text: string): Promise<void> {
    const lines = readFileSync(file, "utf8").split("\n");
    const line = lines.findIndex((candidate) => candidate.includes(text));
    assert.ok(line >= 0, `${file} has no ${text}`);
    await this.press("Control+1", "Control+P");
    const row = new RegExp(`${path.basename(file)}.*${path.basename(path.dirname(file))}`);
    await this.choose(`${file}:${line + 1}:${(lines[line]?.indexOf(text) ?? 0) + 1}`, row);
    this.file = file;
    await this.page.locator('[id="status.editor.selection"]', { hasText: `Ln ${line + 1},` }).waitFor();
    await this.editor.and(this.page.locator(".focused")).waitFor();
  }

  /** Shows the hover at the cursor, once it is whole and has `text` in it. */
  async hover(text: string): Promise<string> {
    return eventually(async () => {
      await this.press("Escape", "Control+K", "Control+I");
      const whole = this.page.locator(".monaco-hover:visible", { hasText: text, hasNotText: "still being worked out" });
      return whole.innerText({ timeout: 5000 });
    });
  }

  /** Follows the link `title` in the hover at the cursor. The mouse may close the hover on its way there. */
  async clickInHover(title: string): Promise<void> {
    await eventually(async () => {
      await this.hover(title);
      await this.page.locator(".monaco-hover:visible a", { hasText: title }).click({ timeout: 5000 });
    });
  }

  /** The lines that the open editor shows, with spaces for tabs. */
  async linesInSight(): Promise<string[]> {
    const lines = await this.editor
      .locator(".view-line")
      .evaluateAll((all: HTMLElement[]) => all.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.innerText));
    return lines.map((line) => line.replace(/\s/g, " "));
  }

  /** Waits until the open editor has `count` warnings in sight. */
  async warnings(count: number): Promise<void> {
    await eventually(async () => {
      assert.equal(await this.editor.locator(".squiggly-warning").count(), count);
    });
  }

  /** Opens the quick fixes at the cursor, and waits until the first has `title` in it. */
  async offerFix(title: string): Promise<void> {
    const first = this.page.locator(".action-widget .monaco-list-row.action.focused", { hasText: title });
    // A lens that arrives moves the lines, which closes the list.
    await eventually(async () => {
      await this.press("Escape", "Control+.");
      await first.waitFor({ timeout: 5000 });
    });
  }

  async saveAll(): Promise<void> {
    await this.command("File: Save All");
    await this.page.locator(".tab.dirty").first().waitFor({ state: "detached" });
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({
      path: path.join("..", "build", "screenshots", `${name}.png`),
      animations: "disabled",
    });
  }
}
