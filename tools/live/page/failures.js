/* Errors, in the reader's terms. */

import { element, link } from "./dom.js";
import { NOTEBOOK, SITE } from "./site.js";

export function failureBox(...content) {
  return element("div", "live-failure", ...content);
}

export function notebookLink(words) {
  return Object.assign(link(words, NOTEBOOK), { download: `${SITE.page}.ipynb` });
}

/** A line of code, under words or links that say where it is. */
export function quoted(where, code) {
  return [element("p", "", ...where), code && element("pre", "", code)];
}

/** `own` is Python's name for the code in the box where the error is shown. */
export function describe({ name, message, lines, lacking }, own) {
  const places = lines.flatMap(({ cell, number, code }) => {
    if (cell === own) return quoted([`Line ${number} of the code:`], code);
    const other = cell in SITE.cells ? link("a cell above", `#live-${cell}`) : "earlier code";
    return quoted([`Line ${number} of `, other, ":"], code);
  });
  if (lacking) return failureBox(...places, lackOf(lacking.split(".")[0]));
  const said = name === "AssertionError" && !message ? "this is false" : message;
  return failureBox(...places, element("p", "live-message", element("strong", "", name), said && `: ${said}`));
}

export function ownLine({ lines }, own) {
  return lines.findLast(({ cell }) => cell === own)?.number;
}

function lackOf(module) {
  return element(
    "p",
    "",
    element("strong", "", `${module} is not available in the page.`),
    " It has NumPy, SymPy, Z3, pcmulti, booktools and the standard library. ",
    module === "matplotlib" && "For a picture, use draw(y, TS=estimate), from booktools. ",
    "For other packages, ",
    notebookLink("download this page as a notebook"),
    ".",
  );
}
