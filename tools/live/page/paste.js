/* A cell that only holds pasted text. What is pasted is never kept, nor read as code. */

import { Cell, cells, refreshCells } from "./cell.js";
import { element } from "./dom.js";

const ASSIGNMENT = /^(\w+) = """\n([^]*)"""$/;

export class PastedText extends Cell {
  makeEditor() {
    [, this.name, this.example] = ASSIGNMENT.exec(this.source);
    const box = element("textarea", "live-paste");
    Object.assign(box, { value: this.example, rows: 8, spellcheck: false, autocomplete: "off" });
    box.ariaLabel = "Paste a column of numbers here";
    box.addEventListener("input", refreshCells);
    // So that a paste takes the example's place.
    box.addEventListener("paste", () => this.isEdited || box.select());
    return { element: box, blame() {} };
  }

  get code() {
    const { value } = this.editor.element;
    return value === this.example ? this.source : `${this.name} = ${JSON.stringify(value)}`;
  }

  follow() {}

  markIfOutdated() {}

  restore() {
    this.editor.element.value = this.example;
    super.restore();
  }

  /** It is the next cell that has something to show. */
  async perform() {
    const all = [...cells.values()];
    const next = all[all.indexOf(this) + 1];
    this.progress("The result comes below.");
    await next.start();
    next.bar.scrollIntoView({ block: "start" });
    return next.state;
  }
}
