// A table of rows, such as the storeys. It takes cells pasted from a spreadsheet.

import { button, byId, h } from "./dom.js";
import { bound, fits, framed, idOf, keyLabel, labelOf } from "./fields.js";
import { notify, reporting } from "./notices.js";
import { ask } from "./server.js";
import { edited, get, reshaped, same, set, snapshot, state, tell } from "./state.js";
import { own, say } from "./words.js";

const widened = new Set();
/** A schedule may say the same under another key, whose column then takes the place of the empty one. */
const STANDS_IN = { storeys: "storey", h: "size", b: "size" };

export function rowsField(path, input, { beside } = {}) {
  const [id, rows] = [idOf(path), (fits(input, get(path)) && get(path)) || []];
  const columns = columnsOf(input, rows, widened.has(id));
  const cellId = (at, column) => idOf([...path, at, columns[column]?.name]);

  function change(next, said) {
    const before = snapshot();
    set(path, next.length ? next : undefined);
    reshaped();
    if (said) notify(said, { before });
  }

  const replaceAll = reporting(async (pasted) => {
    const { entries } = state;
    const answer = await ask("rows", { name: path.at(-1), pasted });
    if (entries !== state.entries) return;
    const fills = (some, { name }) => some.some((row) => name in row);
    const others = columns.filter((each) => each.name !== "name" && fills(rows, each) && !fills(answer.rows, each));
    // ETABS has the heights in one table and the masses in another: rows of the same names are filled in, not replaced.
    const isAlike = same(rows.map((row) => row.name), answer.rows.map((row) => row.name)) && rows.every((row) => row.name);
    const kept = (at) => (isAlike ? Object.entries(rows[at]).filter(([key]) => others.some(({ name }) => name === key)) : []);
    const said = say(isAlike ? "columnsKept" : "columnsGone", { said: answer.said, columns: others.map((each) => own(each.label)) });
    change(answer.rows.map((row, at) => ({ ...row, ...Object.fromEntries(kept(at)) })), others.length ? said : answer.said);
  });

  function pasteAt(event, at, column) {
    const pasted = event.clipboardData.getData("text/plain");
    const grid = pasted.replace(/[\r\n]+$/, "").split(/\r?\n/).map((line) => line.split("\t"));
    if (grid.length === 1 && grid[0].length === 1) return;
    event.preventDefault();
    // Further right, the cells belong to the columns that they land in.
    const isWhole = at === 0 && column === 0 && grid.length > 1 && grid[0].length > 1;
    if (isWhole) return replaceAll(pasted);
    if (grid.some((cells) => column + cells.length > columns.length)) return notify(say("tooWide"), { isFault: true });
    const next = structuredClone(rows);
    grid.forEach((cells, down) => {
      const filled = { ...next[at + down], ...Object.fromEntries(cells.map((cell, i) => [columns[column + i].name, cell.trim()])) };
      next[at + down] = Object.fromEntries(Object.entries(filled).filter(([, cell]) => cell));
    });
    change(next, say(path.at(-1) === "storey" ? "pastedUpwards" : "pastedCells", { first: at + 1, last: at + grid.length }));
  }

  function cell(row, at, column, index) {
    const place = [...path, at, column.name];
    const moves = { ArrowUp: -1, ArrowDown: 1, Enter: 1 };
    return h("td", {}, h("input", {
      ...bound(place),
      "aria-describedby": `messages:${id}`,
      "aria-label": `${labelOf(column)} ${at + 1}`,
      "data-place": say("cell", { row: at + 1, column: own(column.label) }),
      value: asTyped(row[column.name]),
      oninput: (event) => (set(place, event.target.value), edited()),
      onpaste: (event) => pasteAt(event, at, index),
      onkeydown(event) {
        const next = event.key in moves && !event.isComposing && byId(cellId(at + moves[event.key], index));
        if (next) (event.preventDefault(), next.focus(), next.select());
      },
    }));
  }

  function removeRow(at) {
    change(rows.toSpliced(at, 1), say("removed", { what: say("row", { row: at + 1 }) }));
    (byId(cellId(Math.min(at, rows.length - 2), 0)) ?? byId(id))?.focus();
  }

  function addRow() {
    const { name, ...like } = rows.at(-1) ?? {};
    change([...rows, like]);
    byId(cellId(rows.length, 0)).focus();
  }

  const table = h("table", {},
    h("thead", {}, h("tr", {}, h("th", {}, "#"), columns.map((each) => h("th", {}, labelOf(each), each.unit && ` (${each.unit})`)), h("td"))),
    h("tbody", {}, rows.map((row, at) => h("tr", {},
      h("th", { scope: "row" }, at + 1),
      columns.map((column, index) => cell(row, at, column, index)),
      h("td", {}, button("×", () => removeRow(at), { class: "remove", "aria-label": say("remove", { what: say("row", { row: at + 1 }) }) })),
    ))),
  );
  const pasteBox = h("input", {
    ...bound(path),
    class: "paste",
    placeholder: say("pasteHere", { columns: columnsOf(input, []).map((each) => own(each.label)) }),
    onpaste: (event) => (event.preventDefault(), replaceAll(event.clipboardData.getData("text/plain"))),
    oninput: (event) => (event.target.value = ""),
  });
  const buttons = h("div", { class: "buttons" },
    button(say("addRow"), addRow, { id: `add:${id}` }),
    rows.length > 1 && button(say("reverse"), () => change(rows.toReversed()), { id: `reverse:${id}` }),
    rows.length > 0 && columns.length < input.columns.length &&
      button(say("moreColumns"), () => (widened.add(id), tell("shape"), byId(id).focus())),
    rows.length > 0 && !beside && button(say("clear"), () => (change([], say("removed", { what: labelOf(input) })), byId(id).focus())),
  );
  return framed(id, labelOf(input), [rows.length > 0 && h("div", { class: "rows" }, table), pasteBox, buttons], { wide: true, beside });
}

/** A list, such as layers of bars or a backbone, as one would type it in a cell. It stays a list until it is edited. */
function asTyped(cell) {
  return Array.isArray(cell) ? cell.map(asTyped).join(cell.some(Array.isArray) ? "; " : ", ") : cell;
}

/** Those that every row needs, and any other that some row fills, even by mistake. */
function columnsOf(input, rows, all = false) {
  const filled = new Set(rows.flatMap(Object.keys));
  const unknown = [...filled].filter((name) => !input.columns.some((each) => each.name === name));
  const isShown = ({ name, optional }) => all || !optional || name === "name" || filled.has(name);
  const inItsPlace = (column) =>
    (!all && !filled.has(column.name) && input.columns.find(({ name }) => name === STANDS_IN[column.name] && filled.has(name))) || column;
  return [
    ...new Set(input.columns.filter(isShown).map(inItsPlace)),
    ...unknown.map((name) => ({ name, label: keyLabel(name) })),
  ];
}
