// The working behind the figure that the user chose. It follows the inputs, as the results do.

import { byId, h, refill, written } from "./dom.js";
import { following, postBuilding } from "./server.js";
import { on, state } from "./state.js";

const [panel, body] = [byId("step"), byId("step-body")];
/** The figure chosen in the results, and then each that was followed from it. */
let trail = [];

const figures = (within) => [...within.querySelectorAll("[data-origin]")];
const chosen = () => figures(byId("results")).find((each) => each.dataset.origin === trail[0]);

const refresh = following(
  body,
  async () => trail.length ? postBuilding("step", { origin: JSON.parse(trail.at(-1)), evaluation: state.tab === "evaluation", editions: byId("sheet-editions").value }) : null,
  (answer) => {
    if (!answer) return;
    if (answer.problems) return refill(body, h("p", { class: "dim" }, answer.problems[0].text));
    refill(body, written("div", {}, answer.html));
    if (document.activeElement === panel) chosen()?.scrollIntoView({ block: "nearest" });
  },
);

function show(next) {
  trail = next;
  panel.hidden = !trail.length;
  byId("step-back").hidden = trail.length < 2;
  refill(body);
  refresh(0);
  if (trail.length) panel.focus({ preventScroll: true });
  markChosen();
}

function close() {
  const opener = chosen();
  show([]);
  (opener ?? byId("output")).focus({ preventScroll: true });
}

function markChosen() {
  figures(byId("results")).forEach((each) => each.classList.toggle("chosen", each.dataset.origin === trail[0]));
}

/** A table is one stop for the Tab key, and the arrow keys move between its figures. */
export function armFigures() {
  for (const table of byId("results").querySelectorAll("table")) {
    figures(table).forEach((each, at) => (each.tabIndex = at ? -1 : 0));
  }
  markChosen();
}

function move(event) {
  const [down, right] = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key] ?? [];
  const cell = event.target.dataset.origin && event.target.closest("td");
  if (!cell || down === undefined) return;
  event.preventDefault();
  const { rows } = cell.closest("table");
  for (let far = 1, next; (next = rows[cell.parentElement.rowIndex + far * down]?.cells[cell.cellIndex + far * right]); far += 1) {
    const [figure] = figures(next);
    if (!figure) continue;
    [event.target.tabIndex, figure.tabIndex] = [-1, 0];
    return figure.focus();
  }
}

export function startSteps() {
  byId("output").addEventListener("click", ({ target }) => {
    const figure = target.closest("[data-origin]");
    if (figure) show([...(panel.contains(figure) ? trail : []), figure.dataset.origin]);
  });
  byId("results").addEventListener("keydown", move);
  addEventListener("keydown", (event) => event.key === "Escape" && !event.defaultPrevented && !event.isComposing && trail.length && close());
  byId("step-close").onclick = close;
  byId("step-back").onclick = () => show(trail.slice(0, -1));
  on("change", () => trail.length && refresh(250));
  ["building", "tab"].forEach((name) => on(name, () => show([])));
}
