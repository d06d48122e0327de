/* The page that shows what a reader has done. */

import { counted, element, link } from "./dom.js";
import { exerciseAddress } from "./exercise.js";
import { SITE, pageAddress } from "./site.js";
import { answerKey, work } from "./work.js";

const hasPassed = (exercise) => Boolean(work.get(answerKey(exercise.function))?.passed);

function standing(exercise) {
  const { source, passed } = work.get(answerKey(exercise.function)) ?? {};
  if (!passed) return source === undefined ? "not begun" : "begun";
  return element("span", "", element("strong", "", "✓ passed"), source !== passed && ", in an earlier version");
}

function row(tag, entries) {
  return element("tr", "", ...entries.map((entry) => element(tag, "", entry)));
}

function tableOf(exercises, heading, label) {
  const rows = exercises.map((exercise) =>
    row("td", [link(label(exercise), exerciseAddress(exercise)), element("code", "", exercise.function), standing(exercise)]),
  );
  const head = element("thead", "", row("th", [heading, "function", "so far"]));
  return [
    element("p", "", `You have passed ${exercises.filter(hasPassed).length} of ${exercises.length}.`),
    element("div", "pst-scrollable-table-container", element("table", "table", head, element("tbody", "", ...rows))),
  ];
}

function changedPages() {
  const pages = [...work.records.keys()].filter((key) => key.startsWith("cell/")).map((key) => key.split("/")[1]);
  const items = Object.entries(SITE.titles)
    .map(([page, title]) => [page, title, pages.filter((other) => other === page).length])
    .filter(([, , count]) => count)
    .map(([page, title, count]) => element("li", "", link(title, pageAddress(page)), `: ${counted(count, "cell")}`));
  return [items.length ? element("ul", "", ...items) : element("p", "", "You have changed none.")];
}

const VIEWS = {
  project: () => tableOf(SITE.exercises.filter(({ stage }) => stage), "stage", ({ stage, name }) => `${stage}: ${name}`),
  exercises: () => tableOf(SITE.exercises.filter(({ stage }) => !stage), "exercise", ({ name }) => name),
  cells: changedPages,
};

export function showProgress(root) {
  root.replaceChildren(...VIEWS[root.dataset.progress]());
}
