/* A text box for Python, on CodeMirror. */

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { Annotation, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

const fromOutside = Annotation.define();
const blame = StateEffect.define();
const BLAMED = Decoration.line({ class: "live-blamed" });

/** The line of the last error, until the text changes. */
const blamedLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const number = effects.find((effect) => effect.is(blame))?.value;
    if (number === undefined) return docChanged ? Decoration.none : marks;
    const exists = number >= 1 && number <= newDoc.lines;
    return Decoration.set(exists ? [BLAMED.range(newDoc.line(number).from)] : []);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  constructor({ text, label, onEdit, onRun }) {
    const run = () => {
      onRun();
      return true;
    };
    this.view = new EditorView({
      doc: text,
      extensions: [
        keymap.of([{ key: "Shift-Enter", run }, { key: "Mod-Enter", run }, indentWithTab]),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        pythonLanguage,
        indentUnit.of("    "),
        indentOnInput(),
        history(),
        lineNumbers(),
        matchMedia("(max-width: 576px)").matches ? EditorView.lineWrapping : [],
        bracketMatching(),
        syntaxHighlighting(classHighlighter),
        blamedLine,
        EditorView.contentAttributes.of({ "aria-label": label, "aria-describedby": "live-keys", tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, transactions }) => {
          if (docChanged && !transactions.some((t) => t.annotation(fromOutside))) onEdit();
        }),
      ],
    });
    this.element = this.view.dom;
    // The theme would take a slash for "search", and an arrow for "next page".
    this.element.addEventListener("keydown", (event) => event.stopPropagation());
    // Tab indents only once the reader has clicked or typed, so tabbing through is never trapped.
    const { contentDOM } = this.view;
    contentDOM.addEventListener("focus", () => this.view.setTabFocusMode(true));
    contentDOM.addEventListener("click", () => this.view.setTabFocusMode(false));
    contentDOM.addEventListener("keydown", ({ key }) => {
      if (!["Tab", "Shift", "Escape"].includes(key)) this.view.setTabFocusMode(false);
    });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  set text(insert) {
    if (insert === this.text) return;
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    this.view.dispatch({ changes, annotations: fromOutside.of(true) });
  }

  /** Mark a line, counted from 1; or none. */
  blame(number = 0) {
    this.view.dispatch({ effects: blame.of(number) });
  }
}
