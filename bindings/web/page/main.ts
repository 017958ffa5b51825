/** Loads the module, and wires up the page. */

import { copyButton } from "./copy.ts";
import { button, byId } from "./dom.ts";
import { startEngine } from "./engine.ts";
import { FIRST_SCRIPT, showExamples } from "./examples.ts";
import { Language } from "./language.ts";
import { fragmentFor, type Link, readLink } from "./link.ts";
import { failure } from "./protocol.ts";
import { showReference } from "./reference.ts";
import { Runner } from "./runner.ts";
import { MODULE_FILE, unpackModule } from "./unpack.ts";
import { Workbench } from "./workbench.ts";

const SYMBOLS = { "⊗": "tensor product", "⊕": "direct sum", "×": "times", "·": "copies", "→": "branching" };

function runUnlessDamaged(link: Link, workbench: Workbench): void {
  if (link.kind === "damaged") {
    const help = "it may have been cut short; a `%` in a script must be written `%25`";
    workbench.refuse(failure("this link is not valid URL-encoded text, so it was not run", help));
  } else {
    workbench.run();
  }
}

function addControls(workbench: Workbench): void {
  byId("run", HTMLButtonElement).addEventListener("click", () => workbench.runAndKeep());
  for (const [symbol, name] of Object.entries(SYMBOLS)) {
    const key = button(symbol, () => workbench.editor.insert(symbol));
    key.ariaLabel = `Insert ${name}`;
    key.title = name;
    byId("symbols", HTMLElement).append(key);
  }
  const address = (): string => new URL(fragmentFor(workbench.editor.source), location.href).href;
  byId("share", HTMLElement).append(copyButton("Copy link", address));
  addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !event.defaultPrevented) {
      workbench.stop();
    }
  });
  addEventListener("hashchange", () => {
    const link = readLink(location.hash);
    if (link.kind !== "none") {
      workbench.editor.replace(link.source);
      runUnlessDamaged(link, workbench);
    }
  });
}

async function start(): Promise<void> {
  const module = await unpackModule(await fetch(MODULE_FILE));
  const language = new Language(await startEngine(module));
  const link = readLink(location.hash);
  const workbench = new Workbench(new Runner(module), language, link.kind === "none" ? FIRST_SCRIPT : link.source);
  addControls(workbench);
  showExamples((source) => workbench.open(source));
  showReference(language.chapters, (source) => {
    workbench.open(source);
    scrollTo({ top: 0 });
  });
  runUnlessDamaged(link, workbench);
}

start().catch((error: unknown) => {
  const reason = location.protocol === "file:" ? "it must come from a web server, and not from a file" : error;
  byId("status", HTMLElement).textContent = `The page could not start: ${reason}`;
});
