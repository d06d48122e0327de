/* Bring a page's cells and exercises to life. Python is not loaded until one is run. */

import { Cell, Check, cells, refreshCells } from "./cell.js";
import { Exercise } from "./exercise.js";
import "./live.css";
import { PastedText } from "./paste.js";
import { showProgress } from "./progress.js";
import { SITE } from "./site.js";
import { makeToolbar } from "./toolbar.js";
import { work } from "./work.js";

const KINDS = { check: Check, paste: PastedText };
const all = (selector) => [...document.querySelectorAll(selector)];

for (const root of all("[data-cell]")) new (KINDS[SITE.cells[root.dataset.cell].kind] ?? Cell)(root);
const exercises = all("[data-exercise]").map((root) => new Exercise(root));
all(".live-toolbar").forEach(makeToolbar);

work.onChange(() => {
  for (const box of [...cells.values(), ...exercises]) box.follow();
  refreshCells();
  all("[data-progress]").forEach(showProgress);
});
work.announce();
work.open();
