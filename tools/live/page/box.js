/* What cells and exercises share: buttons, progress, the way out, and the undoing of a reset. */

import { button, element, spoken } from "./dom.js";
import { failureBox, notebookLink, quoted } from "./failures.js";
import { Stopped, python } from "./python.js";
import { work } from "./work.js";

// There is one, beside the code that was last started. It stops everything.
const STOP = button("Stop", () => python.stop(), "live-stop");
const PATIENCE = 8; // beats of one loop, which are half a second apart
const running = new Set();

export class Box {
  /** `key` names the box's record in the reader's work. */
  constructor(root, key, verb) {
    this.root = root;
    this.key = key;
    this.go = button(verb, () => this.start(), "live-go");
    this.undo = button("Undo", () => this.undoReset());
    this.undo.hidden = true;
    this.status = spoken("span", "live-status");
    this.bar = element("div", "live-bar", this.go, button("Reset", () => this.reset()), this.undo, this.status);
    this.warning = spoken("p", "live-warning");
    work.onTrouble((words, troubledKey) => {
      if (troubledKey === key || !words) this.warning.textContent = words;
    });
  }

  get state() {
    return this.root.dataset.state;
  }

  set state(state) {
    if (state) this.root.dataset.state = state;
    else delete this.root.dataset.state;
  }

  progress(words, share) {
    const meter = share && Object.assign(element("progress"), { value: share, ariaHidden: "true" });
    this.status.replaceChildren(...[meter, words].filter(Boolean));
  }

  /** Python sends outputs, and now and then the place of a loop that is running. */
  hear({ loop, ...output }) {
    if (!loop) return this.output(output);
    if (loop.cell !== this.own || this.isEdited === false) return;
    this.loop = loop;
    this.loopBeats += 1;
    if (this.loopBeats === PATIENCE) this.progress(`Still looping, at line ${loop.number}. Will it ever end?`);
  }

  reportStop() {
    this.progress("Stopped.");
    if (!this.loopBeats) return;
    const { number, code, call } = this.loop;
    this.editor.blame(number);
    const inCall = call ? quoted(["The function that was running, with its arguments at that moment:"], call) : [];
    this.report(failureBox(...quoted([`It was going round the loop at line ${number}:`], code), ...inCall));
  }

  async start() {
    if (this.state === "running") return;
    this.loopBeats = 0;
    this.state = "running";
    this.go.ariaDisabled = "true";
    running.add(this);
    this.go.after(STOP);
    let state = "error";
    try {
      state = await this.perform();
    } catch (error) {
      if (error instanceof Stopped) this.reportStop();
      else this.reportCrash(error);
      state = this.brokenState;
    } finally {
      running.delete(this);
      if (document.activeElement === STOP) this.go.focus();
      if (running.size) [...running].at(-1).go.after(STOP);
      else STOP.remove();
      this.go.ariaDisabled = null;
      this.state = state;
      this.refresh();
    }
  }

  reportCrash(error) {
    this.progress("");
    const cause = `Python could not go on: ${error.message.trim().split("\n").at(-1).slice(0, 300)}. `;
    const remedy = ["Try again, and it will start afresh; or ", notebookLink("download this page as a notebook"), "."];
    this.report(failureBox(element("p", "", cause, ...remedy)));
  }

  reset() {
    if (this.state === "running") {
      python.stop();
      return void setTimeout(() => this.reset());
    }
    const before = work.get(this.key);
    work.set(this.key, this.recordAfterReset());
    this.state = null;
    this.progress("");
    this.restore();
    this.beforeReset = before ?? this.beforeReset;
    this.undo.hidden = !this.beforeReset;
  }

  recordAfterReset() {
    return null;
  }

  undoReset() {
    if (!this.beforeReset) return;
    work.set(this.key, this.beforeReset);
    if (document.activeElement === this.undo) this.go.focus();
    this.forgetReset();
  }

  forgetReset() {
    this.beforeReset = null;
    this.undo.hidden = true;
  }
}
