/* The reader's work as a notebook, which the grader marks and another browser imports. */

import { SITE } from "./site.js";
import { VERSION, answerKey, work } from "./work.js";

const LARGEST_FILE = 20e6; // bytes
const OPENING = `# My work on Squeezing the tube

Exported from the book's pages. Hand it in as it is, or import it on the page "Your work".`;

const prose = (source) => ({ cell_type: "markdown", metadata: {}, source });
const code = (source, metadata = {}) => ({ cell_type: "code", metadata, source, outputs: [], execution_count: null });

function answerCells(key, { source, passed }) {
  const exercise = SITE.exercises.find((each) => answerKey(each.function) === key);
  const heading = prose(`## ${exercise?.name ?? "An exercise"}: \`${key.split("/")[1]}\``);
  const tags = [SITE.tags.answer];
  const latest = code(source, { tags, pcmulti: { key, passed } });
  if (!passed || passed === source) return [heading, latest];
  return [heading, prose("The last version that passed, and then the latest."), code(passed, { tags }), latest];
}

/** In a raw cell, since it is no part of any answer. */
function editCells(key, { source }) {
  const metadata = { tags: [SITE.tags.edit], pcmulti: { key } };
  return [prose(`## A changed ${key.replaceAll("/", " ")}`), { cell_type: "raw", metadata, source }];
}

export function asNotebook() {
  const order = SITE.exercises.map((each) => answerKey(each.function));
  const place = (key) => (order.includes(key) ? order.indexOf(key) : order.length);
  const keys = [...work.records.keys()].sort().sort((a, b) => place(a) - place(b));
  const cells = keys.flatMap((key) => (key.startsWith("answer/") ? answerCells : editCells)(key, work.get(key)));
  return {
    cells: [prose(OPENING), code("import numpy as np"), ...cells].map((cell, k) => ({ id: `work-${k}`, ...cell })),
    metadata: {
      kernelspec: { name: "python3", display_name: "Python 3", language: "python" },
      pcmulti: { version: VERSION },
    },
    nbformat: 4,
    nbformat_minor: 5,
  };
}

/** The records in an exported notebook. Throws an error that says what is wrong with any other file. */
export async function recordsIn(file) {
  if (file.size > LARGEST_FILE) throw new Error("it is far larger than any exported work");
  let notebook;
  try {
    notebook = JSON.parse(await file.text());
  } catch {
    throw new Error("it is not a notebook");
  }
  const version = notebook?.metadata?.pcmulti?.version;
  if (!version || !Array.isArray(notebook.cells)) throw new Error("it was not exported from these pages");
  if (version > VERSION) throw new Error("it is from a later edition of the book");

  const records = new Map();
  for (const cell of notebook.cells) {
    const { key, passed } = cell?.metadata?.pcmulti ?? {};
    if (typeof key !== "string") continue;
    // Jupyter saves a source as a list of lines.
    const source = [cell.source ?? ""].flat().join("").replace(/\r\n?/g, "\n");
    records.set(key, { source, passed: typeof passed === "string" ? passed : undefined });
  }
  return records;
}
