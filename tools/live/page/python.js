/* Start Python when it is first asked for, and give it one job at a time. */

import WORKER from "./worker.js" with { type: "text" };
import { SITE, beside } from "./site.js";

export class Stopped extends Error {}

const loading = new Map();

/** A page opened as a file may load scripts and nothing else, so each part is one. */
function part(name) {
  if (!loading.has(name)) {
    const script = Object.assign(document.createElement("script"), { src: beside(SITE.parts[name]) });
    const loaded = new Promise((resolve, reject) => {
      script.onload = () => resolve(script.files);
      script.onerror = () => {
        loading.delete(name);
        reject(new Error(`${SITE.parts[name].split("?")[0]} did not load`));
      };
    });
    loading.set(name, loaded);
    document.head.append(script);
  }
  return loading.get(name);
}

/** One life of the worker. It cannot be interrupted, only ended. */
class Interpreter {
  constructor() {
    const address = `data:text/javascript,${encodeURIComponent(WORKER)}`;
    this.worker = new Worker(address, { type: "module" });
    this.ended = new Promise((_, reject) => (this.reject = reject));
    this.ended.catch(() => {});
    this.worker.onerror = () => this.end(new Error("this browser would not start it"));
    this.ready = this.start();
    this.ready.catch((error) => this.end(error));
  }

  async start() {
    const parts = ["pyodide", "numpy", "book"].map(part);
    Promise.allSettled(parts);
    this.report("Loading Python…", 0.1);
    const runtime = await parts[0];
    this.report("Starting Python…", 0.3);
    await this.call("start", runtime);
    this.report("Loading NumPy…", 0.6);
    for (const archives of parts.slice(1)) await this.call("install", await archives);
    this.report("Starting NumPy…", 0.8);
    await this.call("prepare");
    this.progress = null;
  }

  report(...progress) {
    this.progress = progress;
    this.onProgress?.(...progress);
  }

  call(verb, what, onOutput) {
    const replied = new Promise((resolve) => {
      this.worker.onmessage = ({ data }) => {
        if (data.output) onOutput(data.output);
        else if ("crash" in data) this.end(new Error(data.crash));
        else resolve(data.reply);
      };
    });
    this.worker.postMessage([verb, what]);
    return Promise.race([replied, this.ended]);
  }

  end(why) {
    this.hasEnded = true;
    this.worker.onmessage = null;
    this.worker.terminate();
    this.reject(why);
  }
}

class Python {
  jobs = new Set();
  queue = Promise.resolve();

  /** The watcher hears of progress, of each output, and of a start from the top. */
  ask(request, watcher) {
    if (this.jobs.size) watcher?.progress("Waiting for other code…");
    return new Promise((resolve, reject) => {
      const job = { request, watcher, reject };
      this.jobs.add(job);
      this.queue = this.queue
        .then(() => this.perform(job))
        .finally(() => this.jobs.delete(job))
        .then(resolve, reject);
    });
  }

  async perform(job) {
    const { request, watcher } = job;
    const isWanted = () => this.jobs.has(job);
    if (!isWanted()) return;
    if (!this.interpreter || this.interpreter.hasEnded) this.interpreter = new Interpreter();
    const { interpreter } = this;
    interpreter.onProgress = (...progress) => isWanted() && watcher?.progress(...progress);
    if (interpreter.progress) interpreter.onProgress(...interpreter.progress);
    await interpreter.ready;
    if (!isWanted()) return;

    this.isBusy = true;
    try {
      const run = () => interpreter.call("ask", request, (output) => watcher.hear(output));
      watcher?.progress("Running…");
      const reply = await run();
      if (!reply.wantsAlgebra) return reply;
      watcher.startAgain();
      watcher.progress("Loading SymPy and Z3…", 0.3);
      await interpreter.call("install", await Promise.race([part("algebra"), interpreter.ended]));
      watcher.progress("Starting SymPy and Z3…", 0.7);
      return await run();
    } finally {
      this.isBusy = false;
    }
  }

  stop() {
    for (const job of this.jobs) job.reject(new Stopped());
    this.jobs.clear();
    if (this.isBusy) {
      this.interpreter.end(new Stopped());
      this.interpreter = new Interpreter(); // to be ready by the time that it is wanted
    }
  }
}

export const python = new Python();
