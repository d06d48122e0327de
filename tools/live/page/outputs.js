/* Set a cell's outputs as Sphinx sets the stored ones. */

import MarkdownIt from "markdown-it";
import { element } from "./dom.js";
import { pageAddress } from "./site.js";

const MATH = "math notranslate nohighlight";

const markdown = new MarkdownIt({ typographer: true }).disable(["replacements", "image"]);
const { rules } = markdown.renderer;

markdown.inline.ruler.before("escape", "math", (state, isSilent) => {
  if (state.src[state.pos] !== "$") return false;
  const [found, tex] = /^\$((?:\\.|[^\\$])+)\$/.exec(state.src.slice(state.pos)) ?? [];
  if (!found) return false;
  if (!isSilent) state.push("math", "", 0).content = tex;
  state.pos += found.length;
  return true;
});
rules.math = (tokens, i) => element("span", MATH, `\\(${tokens[i].content}\\)`).outerHTML;
rules.table_open = () => '<div class="pst-scrollable-table-container"><table class="table">';
rules.table_close = () => "</table></div>";
for (const [tag, classes] of [["th", "head "], ["td", ""]]) {
  const side = (token) => token.attrGet("style")?.split(":")[1] ?? "left";
  rules[`${tag}_open`] = (tokens, i) => `<${tag} class="${classes}text-${side(tokens[i])}"><p>`;
  rules[`${tag}_close`] = () => `</p></${tag}>`;
}

function fromMarkdown(text) {
  const holder = element("div");
  holder.innerHTML = markdown.render(text);
  for (const claim of holder.querySelectorAll('a[href^="ledger."]')) {
    claim.href = `${pageAddress("ledger")}#${claim.textContent.toLowerCase()}`;
  }
  return [...holder.children];
}

function formula(tex) {
  return element("div", `output text_latex ${MATH}`, `\\[${tex.replace(/^\$+|\$+$/g, "")}\\]`);
}

function printed(classes) {
  const text = element("div", "highlight", element("pre"));
  return element("div", `output ${classes} highlight-myst-ansi notranslate`, text);
}

/** Add one output from Python to the end of a holder. */
export function show(holder, { form, content, narrow }) {
  if (form === "text" || form === "value") {
    const classes = form === "text" ? "stream" : "text_plain";
    if (!holder.lastElementChild?.classList.contains(classes)) holder.append(printed(classes));
    holder.lastElementChild.querySelector("pre").append(content);
  } else if (form === "markdown") {
    holder.append(...fromMarkdown(content));
  } else if (form === "latex" && narrow) {
    holder.append(
      element("div", "wide-chain docutils container", formula(content)),
      element("div", "narrow-chain docutils container", formula(narrow)),
    );
  } else if (form === "latex") {
    holder.append(formula(content));
  } else if (form === "html") {
    // A picture brings the script that draws it, which innerHTML would not run.
    holder.append(element("div", "output text_html", document.createRange().createContextualFragment(content)));
  } else {
    holder.append(element("p", "live-note", content));
  }
}

export async function typeset(holder) {
  const formulas = [...holder.querySelectorAll(".math:not(:has(mjx-container))")];
  if (!formulas.length || !window.MathJax?.startup) return;
  const { MathJax } = window;
  // MathJax takes one job at a time.
  const job = MathJax.startup.promise.then(() => MathJax.typesetPromise(formulas));
  await (MathJax.startup.promise = job.catch(() => {}));
}
