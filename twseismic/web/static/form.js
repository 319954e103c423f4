// The form: the usual inputs in their places, and then whatever else the building holds.

import { assessmentSections } from "./assessment.js";
import { button, byId, download, h, refill, select } from "./dom.js";
import { bound, field, fileChooser, fits, framed, idOf, labelOf, lastPart, nameOf, remover, titleOf } from "./fields.js";
import { coordinateKeys, sitePicture } from "./maps.js";
import { notify } from "./notices.js";
import { rowsField } from "./rows.js";
import { placeFields } from "./site.js";
import { get, isTable, isText, keyOf, keysOf, namedFiles, reshaped, same, scopes, set, state, tell } from "./state.js";
import { editionName, own, say } from "./words.js";

/** The keys that already have a field. */
let placed = new Set();

const inputOf = (name) => (Object.hasOwn(state.schema.inputs, name) ? state.schema.inputs[name] : undefined);
const section = (title, ...children) => h("fieldset", {}, h("legend", {}, say(title)), h("div", { class: "fields" }, children));
const directions = () => scopes().filter((scope) => scope[0] === "direction");

function place(path, options = {}, input = inputOf(path.at(-1))) {
  if (fits(input, get(path))) placed.add(keyOf(path));
  return (input.kind === "rows" ? rowsField : field)(path, input, options);
}

export function drawForm() {
  const distances = get(["fault_distance"]);
  const isPlain = isText(distances) || (keysOf(["fault_distance"]).length && Object.values(distances).every(isText));
  placed = new Set([isText(get(["location"])) && "location", isPlain && "fault_distance", ...coordinateKeys().filter((key) => isText(get([key])))]);
  const zones = Object.entries(state.schema.zones).map(([id, options]) =>
    place(["edition", id, "zone"], { label: say("oldZone", { id: editionName(id) }), isForOldEditions: get(["edition", id, "zone"]) === undefined }, { ...inputOf("zone"), options }));
  const sections = [
    state.tab === "evaluation" && assessmentSections(place, section, group, directions()),
    section("building", place(["name"], { wide: true }), place(["permit_date"], { placeholder: say("dates") }),
      place(["original_coefficient"], { label: say("original"), placeholder: say("beforeTheCode") })),
    section("site", placeFields(), place(["site_class"]), place(["vs30"], { label: say("velocity") }), zones, sitePicture()),
    section("structure", system(), place(["R"]), place(["I"]), place(["frame"], { wide: true }), place(["alpha_y"]),
      place(["T_dyn"], { placeholder: say("optional") }), place(["T_v"], { placeholder: say("optional") })),
    section("size", place(["storey"]), ["hn", "W"].map((name) => place([name], { label: say(name), placeholder: say("orStoreys") }))),
    section("directions", directions().map(direction), !directions().length && h("div", { class: "wide" }, button(say("twoDirections"), split))),
    section("ground", place(["boring_log"]), place(["layer"]), place(["liquefaction"]), place(["compare_methods"]),
      place(["groundwater"], { placeholder: say("orTheLog") }), place(["energy_ratio"])),
    section("more", scopes().filter((scope) => scope[0] !== "direction").map(others), adder()),
    namedFiles().length > 0 && section("files", h("p", { class: "help wide" }, say("filesHelp")), namedFiles().map(namedFile)),
  ];
  refill(byId("form"), sections);
  markOverrides();
}

/** A value at the top counts for nothing where an edition or a direction has its own. */
export function markOverrides() {
  byId("form").querySelectorAll(".override").forEach((each) => each.remove());
  const inner = scopes().slice(1);
  for (const name of new Set(inner.flatMap(keysOf))) {
    if (name === "system" && get([name]) === undefined) continue; // The picker itself writes it under the editions.
    const where = inner.filter((scope) => get([...scope, name]) !== undefined).map(titleOf);
    const messages = byId(`messages:${idOf([name])}`);
    messages?.before(h("p", { class: "help override" }, say("overridden", { where })));
  }
}

function system() {
  const { editions, items } = state.schema.systems;
  const paths = get(["system"]) === undefined ? editions.map((id) => ["edition", id, "system"]) : [["system"]];
  const value = isText(get(paths.at(-1))) ? get(paths.at(-1)) : "";
  paths.filter((path) => get(path) === value).forEach((path) => placed.add(keyOf(path)));
  const options = [["", "–"], ...items.map((each) => [each.value, `${each.value} ${own(each.label)}`])];
  if (!options.some(([each]) => each === value)) options.push([value, value]);
  function onchange({ target }) {
    const item = items.find((each) => each.value === target.value);
    paths.forEach((path) => set(path, target.value));
    if (item) set(["R"], item.R);
    reshaped();
  }
  const control = select(options, value, { ...bound(["system"]), onchange });
  return framed(control.id, say("system"), control, { wide: true, help: value && say("systemHelp", { id: editionName(state.schema.today) }) });
}

function split() {
  ["X", "Y"].forEach((name) => set(["direction", name], {}));
  reshaped();
  byId(idOf(["direction", "X", "T_dyn"])).focus();
}

function direction(scope) {
  const usual = ["T_dyn", "R"].map((name) => place([...scope, name], { placeholder: say("asAbove") }));
  return group(titleOf(scope), remover(scope, titleOf(scope)), usual, unplaced(scope));
}

const group = (title, beside, ...children) =>
  h("div", { class: "group wide", role: "group", "aria-label": title },
    h("div", { class: "caption" }, h("strong", {}, title), beside), h("div", { class: "fields" }, children));

function others(scope) {
  const fields = unplaced(scope);
  return scope.length && fields.length ? group(titleOf(scope), null, fields) : fields;
}

/** A field for each of the scope's other inputs. What no field can hold is shown as it is. */
function unplaced(scope) {
  const added = state.added.filter((path) => same(path.slice(0, -1), scope)).map((path) => path.at(-1));
  const isScopes = (path) => ["edition", "direction"].includes(path.at(-1)) && scopes().some((each) => same(each.slice(0, -1), path));
  const paths = [...new Set([...keysOf(scope), ...added])].map((name) => [...scope, name]);
  return paths.flatMap((path) => {
    const input = inputOf(path.at(-1));
    if (placed.has(keyOf(path))) return [];
    if (isScopes(path)) return keysOf(path).filter((name) => !isTable(get([...path, name]))).map((name) => kept([...path, name]));
    if (keysOf(path).some((name) => placed.has(keyOf([...path, name])))) {
      return keysOf(path).map((name) => [...path, name]).filter((inner) => !placed.has(keyOf(inner))).map(kept);
    }
    if (!input || !fits(input, get(path))) return [kept(path)];
    return [place(path, { beside: remover(path, labelOf(input)), wide: true })];
  });
}

function kept(path) {
  const inline = (value) =>
    isText(value) ? value
    : Array.isArray(value) ? `[${value.map(inline).join(", ")}]`
    : `{ ${Object.entries(value).map(([key, each]) => `${key} = ${inline(each)}`).join(", ")} }`;
  const value = get(path);
  const lines = isText(value) ? [value] : Array.isArray(value) ? value.map(inline) : Object.entries(value).map(([key, each]) => `${key} = ${inline(each)}`);
  const summary = h("summary", bound(path), h("b", {}, nameOf(path)), " ", say("kept"));
  return h("div", { class: "field wide kept" },
    h("div", { class: "caption" }, h("details", {}, summary, h("pre", {}, lines.join("\n")), h("p", { class: "help" }, say("keptHelp"))), remover(path, nameOf(path))),
    h("div", { class: "messages", id: `messages:${idOf(path)}` }));
}

/** Gives an input a field, if it has none, and goes to it. Tells whether there is such an input. */
export function addField(path) {
  if (!inputOf(path.at(-1))) return false;
  if (!byId(idOf(path))) {
    if (path.length > 1 && !isTable(get(path.slice(0, -1)))) set(path.slice(0, -1), {});
    state.added.push(path);
    tell("shape");
  }
  byId(idOf(path))?.focus();
  return true;
}

/** The inputs by their labels. Where two share a label, each adds its key. */
function inputsByLabel() {
  const labels = Object.entries(state.schema.inputs).map(([name, input]) => [labelOf(input), name]);
  const isShared = (label) => labels.filter(([each]) => each === label).length > 1;
  return new Map(labels.map(([label, name]) => [isShared(label) ? `${label} (${name})` : label, name]));
}

function adder() {
  const choices = inputsByLabel();
  const targets = [[], ...directions(), ...state.schema.editions.map((id) => ["edition", id])];
  const scope = select(targets.map((each, at) => [at, each.length ? titleOf(each) : say("everywhere")]), 0, { "aria-label": say("appliesTo") });
  function add() {
    const typed = box.value.trim();
    const name = inputOf(typed) ? typed : choices.get(typed);
    const path = [...(state.schema.wholeBuilding.includes(name) ? [] : targets[scope.value]), name];
    if (!addField(path)) notify(say("noSuchInput", { typed }), { isFault: true });
  }
  const onkeydown = (event) => event.key === "Enter" && !event.isComposing && (event.preventDefault(), add());
  const box = h("input", { id: "adder", list: "inputs", placeholder: say("adderExamples"), onkeydown });
  const names = [...choices.keys()].map((value) => h("option", { value }));
  return framed("adder", say("adder"), h("div", { class: "adder" }, box, scope, button(say("add"), add), h("datalist", { id: "inputs" }, names)), { wide: true });
}

function namedFile({ path, name }) {
  const key = keyOf(path.at(-1) === "file" && path.at(-2) !== "model" ? path.slice(0, -1) : path);
  const id = `file:${keyOf(path)}`;
  const copy = state.files.has(name) && button(say("download"), () => download(state.files.get(name), lastPart(name)), { class: "link" });
  const chooser = fileChooser(() => path, { id, "data-key": key, "aria-describedby": `messages:${id}` }, copy);
  return framed(id, lastPart(name), chooser, { wide: true, help: !state.files.has(name) && say("notUploaded") });
}
