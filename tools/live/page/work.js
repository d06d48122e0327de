/* The reader's answers and edits. Each has a record of its own, so tabs cannot erase each other's. */

import { storage } from "./storage.js";

/** Of the records, and of the exported notebook. Every later version must still read this one. */
export const VERSION = 1;
const PREFIX = "pcmulti/work/";
const EXPORT_IT = "Export your work before you leave this page.";

export const answerKey = (name) => `answer/${name}`;
export const cellKey = (page, id) => `cell/${page}/${id}`;

class Work {
  /** By key: `source` is the text in the box, and `passed` the last that passed its check. */
  records = new Map();
  unsaved = new Set();
  fromTheFuture = new Set();
  listeners = [];
  troubleListeners = [];

  async open() {
    storage.watch(() => this.read());
    // A page that comes back from the browser's history has missed the news.
    addEventListener("pageshow", ({ persisted }) => persisted && this.read());
    addEventListener("beforeunload", (event) => this.isInTrouble && this.unsaved.size && event.preventDefault());
    await this.read();
  }

  async read() {
    const writesBefore = this.writes;
    let items;
    try {
      items = await storage.readAll();
    } catch (error) {
      return this.complain(whyNotKept(error));
    }
    if (this.writes !== writesBefore) return this.read();
    const records = new Map([...this.records].filter(([key]) => this.unsaved.has(key)));
    for (const [name, text] of Object.entries(items)) {
      const key = name.slice(PREFIX.length);
      if (!name.startsWith(PREFIX) || this.unsaved.has(key)) continue;
      const { version, source, passed } = parsed(text);
      if (version > VERSION) this.fromTheFuture.add(key);
      else if (typeof source === "string") records.set(key, { source, passed });
    }
    this.records = records;
    this.announce();
  }

  get(key) {
    return this.records.get(key);
  }

  /** `null` removes the record. */
  async set(key, record) {
    if (!record && !this.records.has(key)) return;
    if (record) this.records.set(key, record);
    else this.records.delete(key);
    this.unsaved.add(key);
    this.writes = {};
    this.announce();
    if (this.fromTheFuture.has(key)) {
      return this.complain(`A later edition of the book has kept work here, so this change is not kept. ${EXPORT_IT}`, key);
    }
    try {
      await storage.write(PREFIX + key, record && JSON.stringify({ version: VERSION, ...record }));
    } catch (error) {
      if (!record) this.unsaved.delete(key);
      return this.complain(whyNotKept(error), key);
    }
    if (this.get(key) === (record ?? undefined)) this.unsaved.delete(key);
    if (this.isInTrouble && !this.unsaved.size) this.complain("");
  }

  onChange(listener) {
    this.listeners.push(listener);
  }

  /** The listener hears why work is not being kept, or "" once it is again. */
  onTrouble(listener) {
    this.troubleListeners.push(listener);
  }

  announce() {
    for (const listener of this.listeners) listener();
  }

  complain(words, key) {
    this.isInTrouble = Boolean(words);
    for (const listener of this.troubleListeners) listener(words, key);
  }
}

function parsed(text) {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

function whyNotKept(error) {
  const cause = error.name === "QuotaExceededError" ? "This browser's storage is full" : "This browser refuses storage";
  return `${cause}, so your work is not being saved. ${EXPORT_IT}`;
}

export const work = new Work();
