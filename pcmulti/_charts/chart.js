/* A small SVG chart. A mark is a class from the style sheet, and the outline of a path. */
/* exported Chart, padded, format */

function format(value) {
  const rounded = Math.abs(value) >= 1000 ? Math.round(value) : +value.toPrecision(3);
  return String(rounded).replace("-", "−");
}

/** The range of some values, with room to spare on each side. */
function padded(values, share) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = share * (high - low) || Math.abs(high) / 4 || 1;
  return [low - room, high + room];
}

function ticks([low, high], most, least = 0) {
  const rough = Math.max((high - low) / most, least);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => factor * unit >= rough);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** Whole numbers are far quicker to print than fractions, so 12.3 is written 123e-1. */
function tenths(pixels) {
  return `${Math.round(10 * Math.min(Math.max(pixels, -1e6), 1e6))}e-1`;
}

class Chart {
  constructor(svg) {
    this.svg = svg;
    svg.innerHTML = "<g></g><svg><g></g></svg>";
    [this.axes, this.window] = svg.children;
  }

  /** Measure every chart before drawing any, so that the page is laid out once. */
  measure() {
    this.em = parseFloat(getComputedStyle(this.svg).fontSize);
    this.left = 3.4 * this.em;
    this.top = 1.7 * this.em;
    this.right = Math.max(this.svg.clientWidth - 1.2 * this.em, this.left + 1);
    this.bottom = Math.max(this.svg.clientHeight - 2.1 * this.em, this.top + 1);
  }

  /** A range that has barely changed is left alone, so the axes hold still in a drag. */
  scale(times, values) {
    const slack = 0.02 * (values[1] - values[0]);
    const close = this.values?.every((end, i) => Math.abs(end - values[i]) < slack);
    Object.assign(this, close ? { times } : { times, values });
  }

  x(t) {
    const [low, high] = this.times;
    return this.left + ((t - low) / (high - low)) * (this.right - this.left);
  }

  y(value) {
    const [low, high] = this.values;
    return this.bottom - ((value - low) / (high - low)) * (this.bottom - this.top);
  }

  /** The time and value under a pointer. Values stop at the chart's edges. */
  pointedAt({ clientX, clientY }) {
    const box = this.svg.getBoundingClientRect();
    const zoom = box.width / this.svg.clientWidth; // a slide is scaled to fit its screen
    const across = ((clientX - box.left) / zoom - this.left) / (this.right - this.left);
    const up = (this.bottom - (clientY - box.top) / zoom) / (this.bottom - this.top);
    const between = ([low, high], share) => low + (high - low) * Math.min(Math.max(share, 0), 1);
    return [between(this.times, across), between(this.values, up)];
  }

  pixel([t, value]) {
    return `${tenths(this.x(t))} ${tenths(this.y(value))}`;
  }

  lines(look, ...lines) {
    const drawn = lines.filter((points) => points.length);
    const path = drawn.map((points) => `M${points.map((p) => this.pixel(p)).join("L")}`);
    return [look, path.join("")];
  }

  /** The level at t = 1, 2, ... runs from t − ½ to t + ½. */
  steps(look, levels) {
    const step = (level, i) => `V${tenths(this.y(level))}H${tenths(this.x(i + 1.5))}`;
    return [look, levels.length ? `M${this.pixel([0.5, levels[0]])}${levels.map(step).join("")}` : ""];
  }

  dots(look, points) {
    return [look, points.map((p) => `M${this.pixel(p)}h0`).join("")];
  }

  rings(look, points) {
    const r = 0.6 * this.em;
    const circle = `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
    return [look, points.map((p) => `M${this.pixel(p)}${circle}`).join("")];
  }

  draw(title, marks) {
    // Laying out text is the slow part, so the axes are kept while they stay true.
    const layout = String([title, this.times, this.values, this.em, this.right, this.bottom]);
    if (layout !== this.layout) this.drawAxes(title);
    this.layout = layout;
    const layer = this.window.firstChild;
    if (layer.children.length !== marks.length) layer.innerHTML = "<path/>".repeat(marks.length);
    marks.forEach(([look, outline], i) => {
      layer.children[i].classList.value = look;
      layer.children[i].setAttribute("d", outline);
    });
  }

  drawAxes(title) {
    const { em, left, right, top, bottom } = this;
    const text = (x, y, anchor, words) =>
      `<text x="${x}" y="${y}" text-anchor="${anchor}">${words}</text>`;
    const levels = ticks(this.values, Math.max((bottom - top) / (1.8 * em), 2));
    const times = ticks(this.times, (right - left) / (2.6 * em), 1);
    const label = (value) => String(+value.toPrecision(6)).replace("-", "−");
    const [x, y] = [left - em / 2, top - em / 2];
    const frame = { x, y, width: right - x + em, height: bottom - y + em / 2 };
    for (const [name, size] of Object.entries(frame)) this.window.setAttribute(name, size);
    this.window.firstChild.setAttribute("transform", `translate(${-x} ${-y})`);
    this.axes.innerHTML = [
      ...levels.map((value) => `<path class="grid" d="M${left} ${this.y(value)}H${right}"/>`),
      ...levels.map((value) => text(left - 0.6 * em, this.y(value) + em / 3, "end", label(value))),
      ...times.map((t) => text(this.x(t), bottom + 1.3 * em, "middle", t)),
      text(right + 1.1 * em, bottom + 0.3 * em, "end", "<tspan>t</tspan>"),
      text(left, em, "start", title),
    ].join("");
  }
}
