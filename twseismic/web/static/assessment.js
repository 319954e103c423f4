// The evaluation tab: its sections of the form, and its results.

import { copyButton } from "./copying.js";
import { openExample } from "./documents.js";
import { button, h, written } from "./dom.js";
import { fits, titleOf } from "./fields.js";
import { get, isText, keysOf, reshaped, set, state } from "./state.js";
import { say } from "./words.js";

const EXAMPLES = { axial_failure: "19 cm", bars: "12-D19", hoops: "D13@10", kappa: "0.33" };
/** The folds that the user has opened or closed, which stay so when the form is drawn again. */
const toggled = new Map();

const isWallArea = (name) => name.startsWith("A_") && name !== "A_column";
const isOfOnePush = (name) => ["curve", "drifts", "axial_failure"].includes(name);

/** Gives the building X and Y. What `table` holds for one direction becomes that of X, so that Y does not inherit it. */
function split(table, moves) {
  ["X", "Y"].forEach((name) => set(["direction", name], {}));
  for (const name of keysOf([table]).filter(moves)) {
    set(["direction", "X", table, name], get([table, name]));
    set([table, name], undefined);
  }
  reshaped();
}

/** `place`, `section` and `framed` are the form's own, and `directions` has the path of each direction. */
export function assessmentSections(place, section, framed, directions) {
  const { groups, tables } = state.schema.assessment;
  const isPushed = isText(get(["pushover", "method"])) && get(["pushover", "method"]) !== "curve";
  const examples = { ...EXAMPLES, point: say("afterThePeak") };
  const fields = (group, keep = () => true, scope = []) =>
    Object.entries(groups[group]).filter(([name]) => keep(name)).map(([name, input]) =>
      place([...scope, group, name], {
        placeholder: name in examples ? say("like", { example: examples[name] }) : undefined,
        reshapes: name === "method", wide: name === "method",
      }, input));
  const file = (path, label, takesOptions) => place(path, { label, takesOptions }, { kind: "file", label: { en: label, zh: label } });
  // What differs by direction has a field for each, and a common one only while that holds a value.
  const isOffered = (scope, path, isWanted = true) => get([...scope, ...path]) !== undefined || (isWanted && (scope.length > 0 || !directions.length));
  const push = (scope) => {
    const has = (name) => isOffered(scope, ["pushover", name], !isPushed);
    return [
      ["curve", "drifts"].filter(has).map((name) => file([...scope, "pushover", name], say(name), true)),
      fields("pushover", (name) => name === "axial_failure" && has(name), scope),
    ];
  };
  const wallAreas = (scope) => fields("preliminary", (name) => isWallArea(name) && isOffered(scope, ["preliminary", name]), scope);
  const byDirection = (of) => [of([]), directions.map((scope) => [titleOf(scope), of(scope).flat()]).map(([title, own]) => own.length > 0 && framed(title, null, own))];
  const splitter = (words, table, moves) =>
    !directions.length && h("div", { class: "wide" }, button(say(words), () => split(table, moves), { id: `split-${table}` }));
  // Rows that the grid cannot show stay as they are among the other inputs.
  const rows = (name) => [
    h("p", { class: "help wide" }, say(`help_${name}`)),
    fits(tables[name], get([name])) && place([name], {}, tables[name]),
  ];
  const schedule = (name) => [rows(name), file([`${name}_table`], say("scheduleFile"))];

  function fold(title, keys, children, startsOpen = false) {
    const open = toggled.get(title) ?? (startsOpen || keys.some((key) => [[], ...directions].some((scope) => get([...scope, key]) !== undefined)));
    const onclick = ({ currentTarget }) => toggled.set(title, !currentTarget.parentElement.open);
    return h("details", { class: "fold", id: `fold:${keys[0]}`, open }, h("summary", { onclick }, say(title)), h("div", { class: "fields" }, children));
  }

  return [
    section("pushover", fields("pushover", (name) => name === "method"), byDirection(push), !isPushed && splitter("curveOfEach", "pushover", isOfOnePush),
      fields("pushover", (name) => !["method", "axial_failure"].includes(name))),
    fold("columns", ["column", "column_table", "member_defaults"], [schedule("column"), h("p", { class: "help wide" }, say("defaultsHelp")), fields("member_defaults")], isPushed),
    fold("beams", ["beam", "beam_table"], schedule("beam")),
    fold("walls", ["wall"], rows("wall")),
    fold("jackets", ["jacket"], rows("jacket")),
    fold("sizing", ["sizing"], [h("p", { class: "help wide" }, say("help_sizing")), fields("sizing")]),
    fold("preliminary", ["preliminary"], [h("p", { class: "help wide" }, say("help_preliminary")),
      fields("preliminary", (name) => !isWallArea(name)), byDirection(wallAreas), splitter("wallsOfEach", "preliminary", isWallArea)]),
  ];
}

export function assessmentResults({ parts }) {
  const card = (name, ...children) => h("section", { class: "card", id: name }, children);
  const view = (markup) => written("div", { class: "view" }, markup);
  if (!parts) {
    return card("no-curve", h("h2", {}, say("evaluationTitle")), h("p", {}, say("evaluationHelp")),
      h("div", { class: "buttons" },
        button(say("exampleOfCurve"), () => openExample("pushover")),
        button(say("exampleOfDrawings"), () => openExample("drawings"), { id: "example-drawings" })));
  }
  return [
    card("summary", h("h2", {}, say("evaluationTitle"), h("small", {}, say("clickAFigure"))), view(parts.summary)),
    parts.retrofit && card("retrofit", copyButton(), view(parts.retrofit)),
    parts.pictures && card("pictures", view(parts.pictures)),
    card("working", copyButton(), view(parts.working)),
  ];
}
