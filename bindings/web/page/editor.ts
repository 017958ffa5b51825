/** The editor, and what the rest of the page may do with it. */

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, Prec } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { completion } from "./completion.ts";
import { highlighting } from "./highlighting.ts";
import type { Language } from "./language.ts";
import type { Report, Span } from "./protocol.ts";

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, language: Language, source: string, run: () => void) {
    const runAndStay = (): boolean => {
      run();
      return true;
    };
    const extensions = [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      highlighting(language),
      completion(language),
      Prec.highest(keymap.of(["Mod-Enter", "Shift-Enter"].map((key) => ({ key, run: runAndStay })))),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Script" }),
    ];
    this.view = new EditorView({ parent, doc: source, extensions });
  }

  get source(): string {
    return this.view.state.doc.toString();
  }

  /** Undo brings the old text back. */
  replace(source: string): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: source },
      selection: { anchor: 0 },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
  }

  insert(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text));
    this.view.focus();
  }

  select({ from, to }: Span): void {
    const end = this.view.state.doc.length;
    this.view.dispatch({ selection: { anchor: Math.min(from, end), head: Math.min(to, end) }, scrollIntoView: true });
    this.view.focus();
  }

  underline(reports: Report[]): void {
    const diagnostics = reports.flatMap(({ type, span, message }): Diagnostic[] =>
      span === null ? [] : [{ ...span, severity: type, message }],
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }
}
