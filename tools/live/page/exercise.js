/* A blank editor under a question, and the book's own check. */

import { Box } from "./box.js";
import { button, element, link, listed } from "./dom.js";
import { Editor } from "./editor.js";
import { describe, failureBox, ownLine, quoted } from "./failures.js";
import { show, typeset } from "./outputs.js";
import { python } from "./python.js";
import { SITE, pageAddress } from "./site.js";
import { answerKey, work } from "./work.js";

const OWN_CODE = "cell 1"; // Python's name for the answer that is being checked

export function exerciseAddress({ page, function: name }) {
  return `${pageAddress(page)}#answer-${name}`;
}

function passedStages() {
  const stages = SITE.exercises.filter(({ stage }) => stage);
  const pairs = stages.map(({ function: name }) => [name, work.get(answerKey(name))?.passed]);
  return Object.fromEntries(pairs.filter(([, code]) => code));
}

export class Exercise extends Box {
  brokenState = "failed";
  own = OWN_CODE;

  constructor(root) {
    super(root, answerKey(root.dataset.exercise), "Check");
    this.name = root.dataset.exercise;
    this.blank = SITE.exercises.find((each) => each.function === this.name).blank;
    this.editor = new Editor({
      text: this.blank,
      label: `Your answer, the function ${this.name}`,
      onEdit: () => this.keep(),
      onRun: () => this.start(),
    });
    this.verdict = element("div", "live-errors");
    this.verdict.setAttribute("role", "alert");
    this.outputs = element("div", "cell_output docutils container");
    const input = element("div", "cell_input", this.editor.element, this.bar);
    const stillCounts = "An earlier version has passed, and is the one that counts. ";
    this.earlier = element("p", "live-note", stillCounts, button("Bring it back", () => this.bringBack()));
    const label = element("p", "live-note", "Your ", element("code", "", this.name));
    root.replaceChildren(label, element("div", "cell", input, this.warning, this.earlier, this.verdict, this.outputs));
  }

  keep() {
    this.forgetReset();
    const { passed } = work.get(this.key) ?? {};
    const source = this.editor.text;
    work.set(this.key, passed || source !== this.blank ? { source, passed } : null);
  }

  follow() {
    this.editor.text = work.get(this.key)?.source ?? this.blank;
    this.refresh();
  }

  /** Reset empties the box, but a version that has passed stays passed. */
  recordAfterReset() {
    const { passed } = work.get(this.key) ?? {};
    return passed ? { source: this.blank, passed } : null;
  }

  /** A verdict holds only for the code that earned it. */
  refresh() {
    if (this.state === "running") return;
    const code = this.editor.text;
    const { passed } = work.get(this.key) ?? {};
    const isCurrent = code === this.checked?.code;
    this.earlier.hidden = !passed || passed === code;
    this.root.classList.toggle("outdated", Boolean(this.checked) && !isCurrent);
    if (isCurrent) {
      this.state = this.checked.state;
    } else if (code === passed) {
      this.state = "passed";
      this.progress("✓ This answer has passed.");
    } else {
      this.state = null;
      this.progress(this.checked && "Changed since it was checked.");
    }
  }

  bringBack() {
    const record = work.get(this.key);
    work.set(this.key, { source: record.passed, passed: record.passed });
    this.beforeReset = record;
    this.undo.hidden = false;
  }

  async perform() {
    const code = this.editor.text;
    this.checked = { code, state: "failed" };
    for (const slot of [this.verdict, this.outputs]) slot.replaceChildren();
    const request = { verb: "check", page: SITE.page, function: this.name, code, passed: passedStages() };
    const reply = await python.ask(request, this);
    const { outcome, failure, line } = reply;
    this.progress("");
    this.editor.blame(failure ? ownLine(failure, OWN_CODE) : line?.number);
    if (outcome.result === "passed") {
      this.checked.state = "passed";
      work.set(this.key, { source: this.editor.text, passed: code });
      this.report(success(reply));
    } else {
      this.report(failure ? beforeTheCheck(failure) : complaint(reply));
    }
    this.dropTheChecksLastWord();
    await typeset(this.root);
    return this.checked.state;
  }

  /** A notebook needs it, but here the verdict has said as much. */
  dropTheChecksLastWord() {
    for (const printed of this.outputs.querySelectorAll("pre")) {
      printed.textContent = printed.textContent.replace(`${this.name} passes.\n`, "");
      if (!printed.textContent) printed.closest(".output").remove();
    }
  }

  startAgain() {
    this.outputs.replaceChildren();
  }

  output(output) {
    show(this.outputs, output);
  }

  report(box) {
    this.verdict.replaceChildren(box);
  }

  restore() {
    this.checked = null;
    for (const slot of [this.verdict, this.outputs]) slot.replaceChildren();
    this.follow();
  }
}

function success(reply) {
  const said = element("p", "", element("strong", "", "✓ Passed."), " See ", link("all your work", pageAddress("your-work")), ".");
  return element("div", "live-success", said, partsUsed(reply));
}

function complaint(reply) {
  const { message, call, returned, expected } = reply.outcome;
  const { line, called } = reply;
  return failureBox(
    element("p", "live-message", element("strong", "", "✗ Not yet: "), message),
    ...(line ? quoted([`Line ${line.number} of the code:`], line.code) : []),
    ...(called ? quoted(["The error came from inside this call. Are its arguments what you meant?"], called) : []),
    ...(call ? quoted(["The check called"], call) : []),
    ...(returned ? quoted(["Your function returned"], returned) : []),
    ...(expected ? quoted(["The book's solution returns"], expected) : []),
    partsUsed(reply),
  );
}

function beforeTheCheck(failure) {
  const box = describe(failure, OWN_CODE);
  box.append(element("p", "", "So the check did not begin."));
  return box;
}

function partsUsed({ own = [], borrowed = [] }) {
  const sentences = [
    own.length && `From earlier stages, this ran on your own ${listed(own)}. `,
    borrowed.length && `The library stood in for ${listed(borrowed)}, which you have yet to pass.`,
  ];
  return sentences.some(Boolean) && element("p", "", ...sentences);
}
