/** Colours from the language's own lexer. */

import { type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Language } from "./language.ts";

export function highlighting(language: Language): Extension {
  // No token goes past the end of its line, so the lines in view are enough.
  const colours = (view: EditorView): DecorationSet => {
    const { from, to } = view.viewport;
    const builder = new RangeSetBuilder<Decoration>();
    for (const found of language.highlight(view.state.sliceDoc(from, to))) {
      const mark = Decoration.mark({ class: `token-${found.class}` });
      builder.add(from + found.span.from, from + found.span.to, mark);
    }
    return builder.finish();
  };
  const create = (view: EditorView) => ({
    decorations: colours(view),
    update(update: ViewUpdate): void {
      if (update.docChanged || update.viewportChanged) {
        this.decorations = colours(update.view);
      }
    },
  });
  return ViewPlugin.define(create, { decorations: (plugin) => plugin.decorations });
}
