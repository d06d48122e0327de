/* One chart of dots and lines, under its legend. */
/* global STYLE, Chart, padded */

const SAMPLES = {
  dots: "M13 6.5h0",
  rings: "M8 6.5a5 5 0 1 0 10 0a5 5 0 1 0 -10 0",
  spans: "M4 0H22V13H4",
};
const FEW_DOTS = 30;

class Picture extends HTMLElement {
  connectedCallback() {
    if (this.shadowRoot) return;
    const { description, marks } = JSON.parse(this.dataset.content);
    const root = this.attachShadow({ mode: "open" });
    root.innerHTML = `<style>${STYLE}</style><ul></ul><svg role="img"></svg>`;
    const [, legend, svg] = root.children;
    svg.setAttribute("aria-label", description);
    this.marks = marks;
    this.chart = new Chart(svg);
    legend.append(...marks.map((mark) => this.entry(mark)));
    new ResizeObserver(() => this.draw()).observe(this);
  }

  entry({ name, look, colour }) {
    const item = document.createElement("li");
    item.innerHTML = '<svg aria-hidden="true"><path/></svg>';
    item.querySelector("path").setAttribute("d", SAMPLES[look] ?? "M0 6.5H26");
    item.querySelector("path").classList.add(look, colour);
    item.append(name);
    return item;
  }

  draw() {
    if (!this.getBoundingClientRect().width) return; // hidden, or taken off the page
    const { chart, marks } = this;
    const points = marks.filter(({ look }) => look !== "spans").flatMap((mark) => mark.points);
    const [times, values] = [0, 1].map((axis) => points.map((point) => point[axis]));
    chart.measure();
    chart.scale(padded(times, 0.01), padded(values, 0.05));
    chart.draw("", marks.map((mark) => this.outline(mark)));
  }

  outline({ look, colour, points }) {
    const classes = `${look} ${colour} ${points.length <= FEW_DOTS ? "few" : ""}`;
    if (look === "dots" || look === "rings") return this.chart[look](classes, points);
    if (look !== "spans") return this.chart.lines(classes, points);
    const [low, high] = this.chart.values;
    const boxes = points.map(([from, to]) => [[from, low], [to, low], [to, high], [from, high]]);
    return this.chart.lines(classes, ...boxes);
  }
}

customElements.define("pcmulti-picture", Picture);
