// V/W against the period. The server works out every point; this only draws them.

import { h, refill, svg } from "./dom.js";
import { editionName, say } from "./words.js";

const MARGIN = { left: 46, right: 12, top: 20, bottom: 38 };
const LOOKS = 7;

export function chart(plot) {
  const canvas = h("div", { class: "canvas", tabindex: "0", role: "img", "aria-label": say("chartHelp") });
  const legend = h("ul", { class: "legend" });
  let [at, showCursor] = [null, () => {}];
  function point(index) {
    at = index === null ? null : Math.max(0, Math.min(plot.periods.length - 1, index));
    showCursor(at);
    refill(legend, entries(plot, at));
  }
  const nearest = (period) => plot.periods.findLastIndex((each) => each <= period);
  const observer = new ResizeObserver(([{ contentRect }]) => {
    if (!canvas.isConnected) return observer.disconnect();
    if (contentRect.width) showCursor = draw(canvas, plot, contentRect, (period) => point(nearest(period)));
  });
  observer.observe(canvas);
  canvas.onpointerleave = canvas.onblur = () => point(null);
  canvas.onkeydown = (event) => {
    const step = { ArrowLeft: -5, ArrowRight: 5 }[event.key];
    if (step) (event.preventDefault(), point((at ?? -step) + step));
  };
  point(null);
  const title = plot.direction !== null && h("h3", {}, say("ofDirection", { name: plot.direction }));
  return [title, h("figure", { class: "chart" }, canvas, legend)];
}

const look = (each) => `look-${each.look % LOOKS}${each.isToday ? " today" : ""}`;

function entries(plot, at) {
  const key = (tag, attributes) => svg("svg", { viewBox: "0 0 26 12", "aria-hidden": "true" }, svg(tag, attributes));
  const line = (name) => key("path", { d: "M0 6H26", class: name });
  const entry = (mark, words, ...values) =>
    h("li", {}, mark, h("span", {}, words), at !== null && h("b", {}, values.map((each) => each[at].toFixed(3)).join("~")));
  return [
    ...plot.bands.map((each) => entry(key("rect", { width: 26, height: 12, class: `band ${look(each)}` }), say("anyZone", { id: editionName(each.id) }), each.low, each.high)),
    ...plot.lines.map((each) => entry(line(`line ${look(each)}`), each.ids.map(editionName).join(" = "), each.values)),
    plot.original && entry(line("original"), say("originalDesign")),
    at === null ? entry(key("circle", { cx: 13, cy: 6, r: 4, class: "mark" }), say("thisBuilding")) : entry(line("cursor"), "T (s)", plot.periods),
  ];
}

/** Round numbers from 0, up to the first that is not below `most`. */
function ticks(most, count) {
  const power = 10 ** Math.floor(Math.log10(most / count));
  const step = [1, 2, 5, 10].map((each) => each * power).find((each) => most / each <= count);
  return Array.from({ length: Math.ceil(most / step) + 1 }, (_, at) => Number((at * step).toPrecision(6)));
}

function draw(canvas, plot, { width, height }, pointAt) {
  const curves = [...plot.lines.map((each) => each.values), ...plot.bands.map((each) => each.high)];
  const levels = ticks(Math.max(plot.original ?? 0, ...curves.flat()) || 1, 7);
  const [longest, right, bottom] = [plot.periods.at(-1), width - MARGIN.right, height - MARGIN.bottom];
  const x = (period) => MARGIN.left + (period / longest) * (right - MARGIN.left);
  const y = (value) => bottom - (value / levels.at(-1)) * (bottom - MARGIN.top);
  const points = (values) => values.map((value, at) => `${x(plot.periods[at]).toFixed(1)},${y(value).toFixed(1)}`);
  const across = (value, name) => svg("path", { d: `M${MARGIN.left} ${y(value)}H${right}`, class: name });
  const text = (words, left, top, anchor) => svg("text", { x: left, y: top, "text-anchor": anchor }, words);
  const cursor = svg("path", { class: "cursor" });
  refill(canvas, svg("svg", { width, height },
    levels.map((each) => [across(each, each ? "grid" : "axis"), text(each, MARGIN.left - 7, y(each) + 4, "end")]),
    ticks(longest, width > 420 ? 8 : 4).filter((each) => each <= longest).map((each) => text(each, x(each), bottom + 16, "middle")),
    text("V/W", MARGIN.left - 7, 10, "end"),
    text(say("period"), (MARGIN.left + right) / 2, height - 4, "middle"),
    plot.bands.map((each) => svg("polygon", { points: [...points(each.high), ...points(each.low).reverse()].join(" "), class: `band ${look(each)}` })),
    plot.lines.map((each) => svg("polyline", { points: points(each.values).join(" "), class: `line ${look(each)}` })),
    plot.original && across(plot.original, "original"),
    cursor,
    plot.lines.map((each) => each.marks.map(([period, value]) => svg("circle", { cx: x(period), cy: y(value), r: 4.5, class: `mark ${look(each)}` }))),
  ));
  canvas.onpointermove = ({ clientX }) =>
    pointAt(((clientX - canvas.getBoundingClientRect().left - MARGIN.left) / (right - MARGIN.left)) * longest);
  return (at) => cursor.setAttribute("d", at === null ? "" : `M${x(plot.periods[at])} ${MARGIN.top}V${bottom}`);
}
