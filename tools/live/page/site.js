/* What the build says about this page, and where the site's other files are. */

export const SITE = JSON.parse(document.getElementById("live-settings").textContent);

const FOLDER = document.currentScript.src;

/** The address of a file beside this script. */
export function beside(name) {
  return new URL(name, FOLDER).href;
}

export function pageAddress(name) {
  return beside(`../../chapters/${name}.html`);
}

export const NOTEBOOK = beside(`../../_sources/chapters/${SITE.page}.ipynb`);
