/* A blank editor under a question, and the book's own check. */

import { Box } from "./box.js";
import { element, link, listed } from "./dom.js";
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
    root.replaceChildren(element("div", "cell", input, this.warning, this.verdict, this.outputs));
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

  /** A verdict holds only for the code that earned it. */
  refresh() {
    if (this.state === "running") return;
    const code = this.editor.text;
    const hasPassed = code === work.get(this.key)?.passed;
    const isCurrent = code === this.checked?.code;
    this.state = isCurrent ? this.checked.state : hasPassed ? "passed" : null;
    this.root.classList.toggle("outdated", Boolean(this.checked) && !isCurrent);
    if (!isCurrent) this.progress(hasPassed ? "✓ This answer has passed." : this.checked && "Changed since it was checked.");
  }

  async perform() {
    const code = this.editor.text;
    this.checked = { code, state: "failed" };
    for (const slot of [this.verdict, this.outputs]) slot.replaceChildren();
    const request = { verb: "check", page: SITE.page, function: this.name, code, passed: passedStages() };
    const reply = await python.ask(request, this);
    const { outcome, failure, line } = reply;
    this.progress("");
    this.editor.blame(failure ? ownLine(failure, OWN_CODE) : line?.cell === OWN_CODE && line.number);
    if (outcome.result === "passed") {
      this.checked.state = "passed";
      work.set(this.key, { source: this.editor.text, passed: code });
      this.report(success(reply));
    } else {
      this.report(failure ? describe(failure, OWN_CODE) : complaint(reply));
    }
    await typeset(this.root);
    return this.checked.state;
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
  const { line, part } = reply;
  const where = part ? [`Line ${line.number} of your `, partLink(part), ":"] : [`Line ${line?.number}:`];
  return failureBox(
    element("p", "live-message", element("strong", "", "✗ Not yet: "), message),
    ...(line ? quoted(where, line.code) : []),
    ...(call ? quoted(["The check called"], call) : []),
    ...(returned ? quoted(["Your function returned"], returned) : []),
    ...(expected ? quoted(["The book's solution returns"], expected) : []),
    partsUsed(reply),
  );
}

function partLink(name) {
  return link(name, exerciseAddress(SITE.exercises.find((each) => each.function === name)));
}

function partsUsed({ own = [], borrowed = [] }) {
  const sentences = [
    own.length && `From earlier stages, this ran on your own ${listed(own)}. `,
    borrowed.length && `The library stood in for ${listed(borrowed)}, which you have yet to pass.`,
  ];
  return sentences.some(Boolean) && element("p", "", ...sentences);
}
