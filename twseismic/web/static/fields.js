// One field of the form, for an input that the server describes.

import { button, chooseFiles, h, select, written } from "./dom.js";
import { notify, reporting } from "./notices.js";
import { held } from "./server.js";
import { edited, get, isTable, isText, keyOf, namedFiles, reshaped, same, set, snapshot, state } from "./state.js";
import { editionName, own, say } from "./words.js";

export const idOf = (path) => `input:${keyOf(path)}`;
export const lastPart = (name) => name.split(/[\\/]/).at(-1);
export const symbolOf = (input) => input.symbol && written("span", { class: "symbol", "aria-hidden": "true" }, input.symbol);
const capital = (words) => (/^[a-z]{2}/.test(words) ? words[0].toUpperCase() + words.slice(1) : words);
export const labelOf = (input) => capital(own(input.label));

/** The label of a key that has no field of its own. A key that nothing knows is its own label. */
export const keyLabel = (name) => (Object.hasOwn(state.schema.labels, name) ? state.schema.labels[name] : { en: name, zh: name });

/** What the form calls the input at a path, or its key. */
export function nameOf(path) {
  const { inputs } = state.schema;
  if (!Object.hasOwn(inputs, path.at(-1))) return path.every((name) => Object.hasOwn(state.schema.labels, name)) ? path.map((name) => own(keyLabel(name))).join(" ") : keyOf(path);
  return path.length > 1 ? say("within", { what: labelOf(inputs[path.at(-1)]), where: titleOf(path.slice(0, -1)) }) : labelOf(inputs[path[0]]);
}

export const titleOf = (scope) =>
  scope.flatMap((name, at) => (at % 2 ? [scope[at - 1] === "edition" ? say("ofEdition", { name: editionName(name) }) : say("ofDirection", { name })] : [])).join(" ");

/** Whether a field can show the value whole. One that it cannot is kept as it is. */
export function fits(input, value) {
  const isFlat = (table) => isTable(table) && Object.values(table).every(isText);
  if (value === undefined) return true;
  const isCell = (cell) => isText(cell) || (Array.isArray(cell) && cell.flat().every(isText));
  if (input.kind === "rows") return Array.isArray(value) && value.every((row) => isTable(row) && Object.values(row).every(isCell));
  if (input.kind === "list" && Array.isArray(value)) return value.every(isText);
  if (input.kind === "file" && isFlat(value)) return Object.keys(value).every((key) => ["file", "units", "case", "hole"].includes(key));
  return isText(value);
}

/** A label, a control, and the place for what the server says of it. */
export function framed(id, label, control, { wide, help, beside, isForOldEditions } = {}) {
  return h(
    "div",
    { class: ["field", wide && "wide", isForOldEditions && "old"].filter(Boolean).join(" ") },
    h("div", { class: "caption" }, h("label", { for: id }, label), beside),
    control,
    help && h("p", { class: "help" }, help),
    h("div", { class: "messages", id: `messages:${id}` }),
  );
}

export const bound = (path, id = idOf(path)) => ({ id, "data-key": keyOf(path), "aria-describedby": `messages:${id}` });

export function field(path, input, options = {}) {
  const control = (CONTROLS[input.kind] ?? typed)(path, input, options);
  const wide = options.wide || ["list", "file"].includes(input.kind);
  const help = options.help ?? (input.kind === "list" && say(input.of === "storey" ? "perStorey" : "perRow"));
  return framed(options.id ?? idOf(path), [options.label ?? labelOf(input), " ", symbolOf(input)], control, { ...options, wide, help });
}

function typed(path, input, { id, placeholder, oninput }) {
  const unit = h("span", { class: "unit" }, input.unit);
  const showUnit = () => (unit.hidden = !input.unit || /\p{L}.?\s*$/u.test(box.value));
  const box = h("input", {
    ...bound(path, id),
    value: isText(get(path)) ? get(path) : "",
    placeholder,
    title: input.range && own(input.range),
    spellcheck: "false",
    oninput() {
      set(path, box.value);
      showUnit();
      oninput?.();
      edited();
    },
  });
  showUnit();
  return h("div", { class: "typed" }, box, unit);
}

function choice(path, input, { reshapes }) {
  const value = isText(get(path)) ? get(path) : "";
  const options = [["", "–"], ...input.options.map((each) => [each.value, own(each.label)])];
  if (!options.some(([each]) => each === value)) options.push([value, value]);
  return select(options, value, { ...bound(path), onchange: (event) => (set(path, event.target.value), reshapes ? reshaped() : edited()) });
}

function list(path, input) {
  const lines = [get(path) ?? []].flat();
  function oninput({ target }) {
    const values = target.value.trim().split(/\r?\n|\t/).map((line) => line.trim());
    set(path, values.length > 1 ? values : values[0]);
    edited();
  }
  const box = h("textarea", { ...bound(path), rows: Math.min(Math.max(lines.length, 2), 5), oninput }, lines.join("\n"));
  return h("div", { class: "typed" }, box, h("span", { class: "unit" }, input.unit));
}

function file(path, input, { takesOptions }) {
  const spec = () => (isTable(get(path)) ? get(path) : { file: get(path) });
  function option(key, placeholder) {
    function oninput({ target }) {
      set(path, spec());
      set([...path, key], target.value);
      if (same(Object.keys(spec()), ["file"])) set(path, spec().file);
      edited();
    }
    const id = idOf([...path, key]);
    return h("label", {}, say(`file_${key}`), h("input", { id, value: spec()[key], placeholder, oninput }));
  }
  const isLog = path.at(-1) === "boring_log";
  const hasOptions = spec().file && (isLog || takesOptions || input.takesOptions || isTable(get(path)));
  return [
    fileChooser(() => (isTable(get(path)) ? [...path, "file"] : path), bound(path), spec().file && remover(path, labelOf(input))),
    hasOptions && h("div", { class: "options" }, option("units", "kgf, cm"), isLog ? option("hole", "BH-1") : option("case", "PUSHX")),
  ];
}

/** `place` gives the path of the file's name. */
export function fileChooser(place, attributes, ...others) {
  const name = get(place());
  const choose = reporting(async ([chosen]) => {
    const [blob, path] = [await held(chosen), place()];
    const taken = namedFiles().filter((each) => !same(each.path, path)).map((each) => each.name);
    let name = lastPart(get(path) ?? "") === chosen.name ? get(path) : chosen.name;
    // Two directions' exports often share a name, and one must not stand in for the other.
    for (let copy = 2; name !== get(path) && taken.includes(name); copy += 1) {
      name = chosen.name.replace(/(\.[^.]*)?$/, (suffix) => ` (${copy})${suffix}`);
    }
    state.files.set(name, blob);
    set(path, name);
    reshaped();
  });
  const status = name && h("span", { class: state.files.has(name) ? "name" : "name absent" }, name);
  return h("div", { class: "file" }, button(say("chooseFile"), () => chooseFiles({}, choose), attributes), status, others);
}

export function remover(path, what) {
  function remove() {
    const before = snapshot();
    const hadValue = get(path) !== undefined;
    set(path, undefined);
    state.added = state.added.filter((each) => !same(each.slice(0, path.length), path));
    reshaped();
    if (hadValue) notify(say("removed", { what }), { before });
  }
  return button("×", remove, { class: "remove", "aria-label": say("remove", { what }), title: say("remove", { what }) });
}

const CONTROLS = { choice, list, file };
