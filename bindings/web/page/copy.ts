/** Buttons that copy. */

import { button, element } from "./dom.ts";

const MILLIS_TO_CONFIRM = 1500;

/** A page that is served without HTTPS has no `navigator.clipboard`. */
function copyThroughSelection(text: string): boolean {
  const area = element("textarea", "unseen");
  area.value = text;
  document.body.append(area);
  area.select();
  const isCopied = document.execCommand("copy");
  area.remove();
  return isCopied;
}

async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyThroughSelection(text);
  }
}

export function copyButton(label: string, text: () => string): HTMLButtonElement {
  const made = button(label, async () => {
    made.textContent = (await copy(text())) ? "Copied" : "Could not copy";
    made.focus();
    setTimeout(() => made.replaceChildren(label), MILLIS_TO_CONFIRM);
  });
  return made;
}
