/* A cell that can be edited and run where it stands. */

import { Box } from "./box.js";
import { element } from "./dom.js";
import { Editor } from "./editor.js";
import { describe, ownLine } from "./failures.js";
import { show, typeset } from "./outputs.js";
import { python } from "./python.js";
import { SITE } from "./site.js";
import { cellKey, work } from "./work.js";

/** The page's live cells, by their ids. */
export const cells = new Map();

// The build's account of what each cell needs, until Python has seen the reader's edits.
let needs = Object.fromEntries(Object.entries(SITE.cells).map(([id, cell]) => [id, cell.needs]));
let editsBehindNeeds = "{}";

function edits() {
  return Object.fromEntries([...cells].filter(([, cell]) => cell.isEdited).map(([id, cell]) => [id, cell.code]));
}

export function refreshCells() {
  const now = edits();
  for (const cell of cells.values()) cell.markIfOutdated(now);
}

async function renewNeeds(now) {
  if (JSON.stringify(now) === editsBehindNeeds) return;
  needs = await python.ask({ verb: "needs", page: SITE.page, edits: now });
  editsBehindNeeds = JSON.stringify(now);
  refreshCells();
}

export class Cell extends Box {
  brokenState = "error";

  constructor(root) {
    super(root, cellKey(SITE.page, root.dataset.cell), "Run");
    this.id = this.own = root.dataset.cell;
    this.source = SITE.cells[this.id].source;
    this.editor = this.makeEditor();
    this.errors = element("div", "live-errors");
    this.errors.setAttribute("role", "alert");
    this.notice = element("p", "live-notice");

    const input = root.querySelector(".cell_input");
    input.replaceChildren(this.editor.element, this.bar);
    input.after(this.warning, this.errors);
    this.outputs = root.querySelector(".cell_output") ?? element("div", "cell_output docutils container");
    this.place(input);
    this.stored = this.slots().map((slot) => [...slot.childNodes]);
    this.shownFor = { edits: {}, needs: needs[this.id] };
    cells.set(this.id, this);
  }

  makeEditor() {
    return new Editor({
      text: this.source,
      label: `Python code of cell ${cells.size + 1}`,
      onEdit: () => this.keep(),
      onRun: () => this.start(),
    });
  }

  place() {
    this.errors.after(this.notice, this.outputs);
  }

  /** The elements that hold what the cell displays. */
  slots() {
    return [this.outputs];
  }

  get code() {
    return this.editor.text;
  }

  get isEdited() {
    return this.code !== this.source;
  }

  keep() {
    this.forgetReset();
    work.set(this.key, this.isEdited ? { source: this.code } : null);
  }

  /** Follow the reader's work, which another tab or an import may have changed. */
  follow() {
    this.editor.text = work.get(this.key)?.source ?? this.source;
  }

  refresh() {
    refreshCells();
  }

  markIfOutdated(now) {
    const then = this.shownFor;
    const involved = [this.id, ...then.needs, ...needs[this.id]];
    const hasOutput = this.slots().some((slot) => slot.children.length);
    const isOutdated = hasOutput && involved.some((id) => now[id] !== then.edits[id]);
    const isReaders = hasOutput && involved.some((id) => id in then.edits);
    this.root.classList.toggle("outdated", isOutdated);
    this.notice.textContent = "";
    if (isOutdated) this.notice.append("Outdated by a change. Press Run to renew it.");
    else if (isReaders) this.notice.append("After your changes. The text and figures still describe the book's numbers.");
    else if (this.id in now) this.notice.append("You have changed this cell. Run any cell that needs it, to see the effect.");
  }

  async perform() {
    const now = edits();
    this.pending = { edits: now, needs: needs[this.id] };
    const { failure } = await python.ask({ verb: "run", page: SITE.page, cell: this.id, edits: now }, this);
    this.clearOnce();
    this.editor.blame(failure && ownLine(failure, this.id));
    if (failure) this.report(describe(failure, this.id));
    await typeset(this.root);
    this.progress(failure ? "" : "Done.");
    renewNeeds(now).catch(() => {});
    return failure ? "error" : "done";
  }

  /** What is on show stays until there is something to take its place. */
  clearOnce() {
    if (!this.pending) return;
    for (const slot of [this.errors, ...this.slots()]) slot.replaceChildren();
    [this.shownFor, this.pending] = [this.pending, null];
    refreshCells();
  }

  startAgain() {
    this.pending ??= this.shownFor;
  }

  output(output) {
    this.clearOnce();
    show(this.outputs, { ...output, narrow: null });
  }

  report(failure) {
    this.errors.replaceChildren(failure);
  }

  restore() {
    this.follow();
    this.editor.blame();
    this.errors.replaceChildren();
    this.slots().forEach((slot, k) => slot.replaceChildren(...this.stored[k]));
    this.shownFor = { edits: {}, needs: SITE.cells[this.id].needs };
    refreshCells();
  }
}

/** Its chains stand above its fold, and its verdicts are the fold's handle. */
export class Check extends Cell {
  place(input) {
    const fold = input.closest("details");
    fold.before(this.outputs, this.notice);
  }

  slots() {
    return [this.outputs, this.root.querySelector("summary")];
  }

  output(output) {
    this.clearOnce();
    const isVerdict = output.form === "markdown" && output.content.startsWith("✓");
    show(this.slots()[isVerdict ? 1 : 0], output);
  }

  /** No tick is left standing unless the run has ended well. */
  refresh() {
    const [, handle] = this.slots();
    const hasRun = !this.pending;
    if (hasRun && this.state === "error") {
      handle.replaceChildren(element("p", "live-refuted", "✗ This check does not pass as it now stands."));
    } else if (hasRun && !handle.children.length) {
      handle.append(element("p", "", "This cell ran, and gave no verdict."));
    }
    super.refresh();
  }
}
