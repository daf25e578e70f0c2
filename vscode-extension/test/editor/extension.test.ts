// One sitting in a real VS Code, from the installed .vsix, on two copies of examples/ outside the checkout.
// The tests run in order, and later ones see the edits of earlier ones.
import assert from "node:assert/strict";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import type { Browser } from "playwright-core";
import { CodeServer } from "./codeServer";
import { eventually, launchBrowser, Workbench } from "./workbench";

const scratch = mkdtempSync(path.join(tmpdir(), "eiffel-lens-"));
const inTransit = (name: string): string => path.join(scratch, "transit", name);
const inSecond = (name: string): string => path.join(scratch, "second", name);
const read = (file: string): string => readFileSync(file, "utf8");
const [bus, depot, route] = [inTransit("bus.e"), inTransit("depot.e"), inTransit("route.e")];
const office = inTransit("ticket_office.e");

let server: CodeServer | undefined;
let browser: Browser | undefined;
let code: Workbench;

before(async () => {
  cpSync("../examples", inTransit(""), { recursive: true });
  cpSync("../examples", inSecond(""), { recursive: true });
  const workspace = path.join(scratch, "examples.code-workspace");
  writeFileSync(workspace, JSON.stringify({ folders: [{ path: "transit" }, { path: "second" }] }));
  server = await CodeServer.start(path.join(scratch, "state"));
  browser = await launchBrowser();
  code = await Workbench.open(browser, `${server.url}?workspace=${workspace}`);
  await code.command("View: Close Primary Side Bar");
});

after(async () => {
  await browser?.close();
  await server?.stop();
  rmSync(scratch, { recursive: true, force: true });
});

/** A test that leaves a screenshot when it fails, and nothing open over the editor for the next one. */
function use(name: string, body: () => Promise<void>): void {
  test(name, async () => {
    try {
      await body();
    } catch (error) {
      await code.screenshot(`failed ${name}`);
      throw error;
    } finally {
      await code.press("Escape", "Escape");
    }
  });
}

use("a hover shows what an expression must and may be", async () => {
  await code.goTo(depot, "leaving.board");
  // A lens that arrives moves the lines, which closes a hover.
  await code.editor.locator(".codelens-decoration a", { hasText: "express.tickets" }).waitFor();
  const hover = await code.hover("chosen");
  assert.match(hover, /BUS[^]*must[^]*chosen[^]*may[^]*express/i);
  assert.match(hover, /shuttle/);
});

use("everyday code is told in its own words, with the paths one click away", async () => {
  await code.goTo(office, "ticket.append (mark)");
  for (const title of ["changes the items of sold", "runs the agents in listeners"]) {
    await code.editor.locator(".codelens-decoration a", { hasText: title }).waitFor();
  }
  const hover = await code.hover("an item of sold");
  await code.screenshot("hover");
  assert.doesNotMatch(hover, /area|\*\*/);
  await code.clickInHover("Details");
  await code.page.locator('.monaco-editor[data-uri^="eiffel-lens-details:"]', { hasText: "sold.area" }).waitFor();
  await code.screenshot("details");
  await code.command("View: Close Editors in Other Groups");
});

use("a buffer that is kept draws a warning, and a twin mends it", async () => {
  await code.goTo(office, "sold.extend (label)");
  await code.warnings(1);
  await code.editor.locator(".codelens-decoration a", { hasText: "changes label, sold and takings" }).waitFor();
  await code.hover("kept-buffer");
  await code.screenshot("finding");
  await code.press("Escape");
  await code.offerFix("twin");
  await code.press("Enter");
  await code.warnings(0);
  await code.saveAll();
  assert.match(read(office), /sold\.extend \(label\.twin\)/);
});

use("aliases are highlighted until Escape", async () => {
  await code.goTo(depot, "leaving.board");
  await code.command("Eiffel Lens: Highlight Aliases");
  const boxes = code.editor.locator('.view-overlays [class*="TextEditorDecorationType"]');
  await eventually(async () => {
    const styles = await boxes.evaluateAll((all) => all.map((box) => getComputedStyle(box).borderTopStyle));
    assert.deepEqual(new Set(styles), new Set(["solid", "dashed"]));
  });
  await code.screenshot("highlights");
  await code.press("Escape");
  await boxes.first().waitFor({ state: "detached" });
});

use("the diagram follows the cursor and the theme, and exports", async () => {
  const { webview } = code;
  await code.goTo(depot, "leaving.board");
  await code.command("Eiffel Lens: Show Alias Diagram");
  await webview.locator("svg", { hasText: "leaving" }).waitFor();
  await code.screenshot("diagram");

  await code.goTo(route, "behind := turned");
  await webview.locator("h1", { hasText: "ROUTE.reverse" }).waitFor();
  await webview.locator("svg", { hasText: "ahead" }).waitFor();
  await code.screenshot("diagram-light");
  await code.command("Preferences: Toggle between Light/Dark Themes");
  await eventually(async () => {
    assert.match(await webview.locator("svg").evaluate((svg) => getComputedStyle(svg).filter), /invert/);
  });
  await code.screenshot("diagram-dark");
  await code.command("Preferences: Toggle between Light/Dark Themes");

  await webview.locator("#export").click();
  await eventually(async () => {
    assert.equal(await code.page.locator(".quick-input-box input").inputValue(), inTransit("aliases.svg"));
  });
  await code.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  await eventually(() => {
    assert.match(read(inTransit("aliases.svg")), /^<svg [^]*ahead[^]*<\/svg>$/);
  });

  await code.goTo(route, "description");
  await webview.getByText("Put the cursor in an Eiffel routine").waitFor();
  await code.command("View: Close Editors in Other Groups");
});

use("the code lens shows a frame and opens its writes", async () => {
  await code.goTo(bus, "board (n");
  const lens = code.editor.locator(".codelens-decoration a", { hasText: /passengers.*tickets/ }).first();
  await lens.waitFor();
  await code.screenshot("lens");
  await lens.click();
  await code.page.locator(".peekview-widget .ref-tree", { hasText: "tickets := tickets + n" }).waitFor();
});

use("who changes an attribute", async () => {
  await code.goTo(bus, "passengers: INTEGER");
  await code.command("Eiffel Lens: Who Changes This?");
  await code.page.locator(".peekview-widget .ref-tree", { hasText: "passengers := 0" }).waitFor();
  await code.screenshot("writes");
});

use("missing-modifies comes and goes while typing", async () => {
  await code.goTo(bus, "passengers := 0");
  await code.warnings(2);
  await code.page.keyboard.type("tickets := 0; ");
  await code.warnings(3);
  await code.press("Home");
  assert.match(await code.hover("missing-modifies"), /`unload` may change `tickets`/);
  await code.screenshot("missing-modifies");
  assert.doesNotMatch(read(bus), /tickets := 0/);

  await code.press("Escape");
  await code.offerFix("Add `tickets`");
  await code.press("Enter");
  await code.editor.locator(".view-line", { hasText: /modify:\spassengers,\stickets/ }).waitFor();
  await code.warnings(2);
  await code.command("File: Revert File");
});

use("a quick fix inserts the precondition", async () => {
  await code.goTo(bus, "take_over");
  await code.warnings(2);
  await code.offerFix("other /= Current");
  await code.screenshot("quick-fix");
  await code.press("Enter");
  await code.warnings(1);
  await code.saveAll();
  assert.match(read(bus), /\n\t\trequire\n\t\t\tother_not_current: other \/= Current\n\t\tdo\n/);
});

use("rename reaches other classes and frame clauses", async () => {
  await code.goTo(inTransit("stop.e"), "next: detachable");
  await code.press("F2");
  await code.page.locator(".rename-box input:focus").fill("following");
  await code.press("Enter");
  await code.editor.locator(".view-line", { hasText: /modify:\sfollowing/ }).waitFor();
  await code.saveAll();
  await eventually(() => {
    assert.match(read(route), /ahead := ahead\.following/);
  });
  assert.match(read(inSecond("route.e")), /ahead := ahead\.next/);
});

use("the picker sets the target of one workspace folder", async () => {
  await code.goTo(inSecond("bus.e"), "unload");
  await code.statusItem.filter({ hasText: "transit.ecf (transit)" }).click();
  await code.page.locator(".quick-input-list .monaco-list-row", { hasText: "monitored" }).waitFor();
  await code.screenshot("picker");
  await code.choose("monitored");
  await code.statusItem.filter({ hasText: "transit.ecf (monitored)" }).waitFor();
  assert.deepEqual(JSON.parse(read(inSecond(".vscode/settings.json"))), {
    "eiffel-lens.ecf": "transit.ecf",
    "eiffel-lens.target": "monitored",
  });
  assert.ok(!existsSync(inTransit(".vscode")));
  await code.goTo(bus, "unload");
  await code.statusItem.filter({ hasText: "transit.ecf (transit)" }).waitFor();
});

use("the picker sets the base library, which the status item names", async () => {
  await code.goTo(inSecond("bus.e"), "unload");
  await code.statusItem.filter({ hasText: "on embedded kernel" }).click();
  await code.choose("Base library");
  await code.page.locator(".quick-input-list .monaco-list-row", { hasText: "built-in models" }).waitFor();
  await code.screenshot("base-library");
  await code.choose("Embedded kernel");
  await eventually(() => {
    assert.match(read(inSecond(".vscode/settings.json")), /"GOBO": ""/);
  });
});

use("a setting applies without a restart", async () => {
  await code.goTo(inSecond("bus.e"), "unload");
  await code.warnings(2);
  const running = server?.languageServers();
  await code.command("Preferences: Open Folder Settings (JSON)");
  await code.choose("second");
  await code.page.locator('.monaco-editor.focused[data-uri$="settings.json"]').waitFor();
  // Typed over the selection, the opening brace would surround it.
  await code.press("Control+A", "Delete");
  await code.page.keyboard.type(JSON.stringify({ "eiffel-lens.severity": { "aliasing-hazard": "off" } }));
  await code.saveAll();
  await code.goTo(inSecond("bus.e"), "unload");
  await code.warnings(1);
  assert.deepEqual(server?.languageServers(), running);
});

const counter = `class
\tCOUNTER

feature -- Access

\tcount: INTEGER
\t\t\t-- The steps so far.

\tstep (n: INTEGER)
\t\t\t-- Go on.
\t\trequire
\t\t\tn > 0
\t\tlocal
\t\t\ti: INTEGER
\t\tdo
\t\t\tfrom
\t\t\t\ti := 1
\t\t\tuntil
\t\t\t\ti > n
\t\t\tloop
\t\t\t\tif i > 0 then
\t\t\t\t\tcount := count + 1
\t\t\t\telse
\t\t\t\t\tcount := 0
\t\t\t\tend
\t\t\t\ti := i + 1
\t\t\tend
\t\tend

end
`;

use("a class that is typed key by key gets the standard layout", async () => {
  const file = inTransit("counter.e");
  writeFileSync(file, "");
  await code.goTo(file, "");
  const typed: string[] = [];
  for (const line of counter.trimEnd().split("\n")) {
    await code.page.keyboard.type(line.trim(), { delay: 10 });
    // Suggestions that open meanwhile must not take the Enter.
    await setTimeout(300);
    await code.press("Enter");
    typed.push(line.replaceAll("\t", "    "));
    await eventually(async () => {
      const ended = (await code.linesInSight()).slice(0, -1);
      assert.deepEqual(ended, typed.slice(-ended.length));
    });
  }
  await code.screenshot("typed");
  await code.saveAll();
  assert.equal(read(file).trimEnd(), counter.trimEnd());
});

async function assertReplaces(end: (id: number) => unknown): Promise<void> {
  const [old] = server?.languageServers() ?? [];
  assert.ok(old);
  await end(old);
  await eventually(() => {
    const running = server?.languageServers() ?? [];
    assert.ok(running.length === 1 && running[0] !== old);
  });
  await code.goTo(depot, "leaving.board");
  await code.hover("chosen");
}

use("the server comes back after a crash", () => assertReplaces((id) => process.kill(id, "SIGKILL")));

use("the restart command replaces the server", () => assertReplaces(() => code.command("Eiffel Lens: Restart Server")));

use("a definition in the embedded kernel opens", async () => {
  await code.goTo(bus, "INTEGER");
  await code.press("F12");
  await code.page
    .locator('.monaco-editor[data-uri^="eiffel-lens:"] .view-line', { hasText: "INTEGER" })
    .first()
    .waitFor();
});
