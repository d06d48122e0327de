/* The buttons that act on a whole page, or on all the reader's work. */

import { cells } from "./cell.js";
import { button, counted, element, link, listed, spoken } from "./dom.js";
import { asNotebook, recordsIn } from "./exchange.js";
import { pageAddress } from "./site.js";
import { work } from "./work.js";

export function makeToolbar(root) {
  const said = spoken("p", "live-status");
  const warning = spoken("p", "live-warning");
  work.onTrouble((words) => (warning.textContent = words));
  const chooser = Object.assign(element("input"), { type: "file", accept: ".ipynb", hidden: true });
  chooser.addEventListener("change", async () => {
    if (chooser.files.length) await importWork(chooser.files[0], said);
    chooser.value = "";
  });
  const buttons = [
    cells.size && button("Reset page", () => resetPage(said)),
    button("Export my work", () => exportWork(said)),
    button("Import", () => chooser.click()),
    cells.size && link("Your work", pageAddress("your-work")),
  ];
  root.append(element("div", "live-bar", ...buttons, chooser), said, warning);
}

function resetPage(said) {
  const changed = [...cells.values()].filter((cell) => work.get(cell.key));
  for (const cell of cells.values()) cell.reset();
  const undo = button("Undo", () => {
    for (const cell of changed) cell.undoReset();
    said.replaceChildren("Your changes are back.");
  });
  said.replaceChildren("The cells are the book's again. Your answers to exercises are kept. ", changed.length ? undo : "");
}

function exportWork(said) {
  if (!work.records.size) return said.replaceChildren("There is nothing to export yet.");
  const file = new Blob([JSON.stringify(asNotebook(), null, 1)], { type: "application/x-ipynb+json" });
  const address = URL.createObjectURL(file);
  Object.assign(link("", address), { download: "my-work.ipynb" }).click();
  setTimeout(URL.revokeObjectURL, 60_000, address);
  said.replaceChildren(`Exported ${tally([...work.records.keys()])}, as my-work.ipynb.`);
}

/** Work that is here already is replaced only if the reader then says so. */
async function importWork(file, said) {
  let records;
  try {
    records = await recordsIn(file);
  } catch (error) {
    return said.replaceChildren(`${file.name} was not imported: ${error.message}.`);
  }
  const differs = ([key, theirs]) => {
    const ours = work.get(key);
    return ours && (ours.source !== theirs.source || (ours.passed && theirs.passed && ours.passed !== theirs.passed));
  };
  const clashes = new Map([...records].filter(differs));
  const taken = [...records.keys()].filter((key) => !clashes.has(key));
  const take = (key) => {
    const { source, passed } = records.get(key);
    work.set(key, { source, passed: passed ?? work.get(key)?.passed });
  };
  taken.forEach(take);
  said.replaceChildren(`Imported ${tally(taken)}.`);
  if (!clashes.size) return;
  const names = listed([...clashes.keys()].map((key) => key.split("/").at(-1)));
  const replace = button("Use the file's", () => {
    [...clashes.keys()].forEach(take);
    said.replaceChildren(`Imported ${tally([...records.keys()])}.`);
  });
  said.append(` This browser has other work for ${names}, which was left as it is. `, replace);
}

function tally(keys) {
  const answers = keys.filter((key) => key.startsWith("answer/")).length;
  return `${counted(answers, "answer")} and ${counted(keys.length - answers, "changed cell")}`;
}
