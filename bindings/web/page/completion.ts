/** Offers names, and symbols for their LaTeX commands. */

import {
  acceptCompletion,
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { element } from "./dom.ts";
import type { Language } from "./language.ts";
import { prose } from "./prose.ts";
import type { Entry } from "./protocol.ts";

const WORD_OR_COMMAND = /(\\\p{L}*|[\p{L}\p{N}_]{2,})$/u;

function described(entry: Entry): Partial<Completion> {
  const parameters = entry.signature.slice(entry.name.length);
  return { detail: parameters, info: () => element("div", "", prose(entry.summary)) };
}

function acceptFirst(view: EditorView): boolean {
  if (selectedCompletion(view.state) === null) {
    moveCompletionSelection(true)(view);
  }
  return acceptCompletion(view);
}

export function completion(language: Language): Extension {
  const entries = new Map(language.chapters.flatMap((chapter) => chapter.entries).map((entry) => [entry.name, entry]));

  const isInComment = ({ state, pos }: CompletionContext): boolean => {
    const typed = state.sliceDoc(state.doc.lineAt(pos).from, pos);
    return language.highlight(typed).at(-1)?.class === "comment";
  };

  const source = (context: CompletionContext): CompletionResult | null => {
    if (!context.explicit && (context.matchBefore(WORD_OR_COMMAND) === null || isInComment(context))) {
      return null;
    }
    const { from, candidates } = language.complete(context.state.sliceDoc(0, context.pos), context.pos);
    const options = candidates.map(({ label, text }): Completion => {
      const entry = entries.get(label);
      return { label, apply: text, ...(entry && described(entry)) };
    });
    return { from, options, filter: false };
  };

  // Nothing is selected at first, so that Enter after a short name starts a new line.
  const list = autocompletion({ override: [source], icons: false, selectOnOpen: false, interactionDelay: 0 });
  return [list, keymap.of([{ key: "Tab", run: acceptFirst }])];
}
