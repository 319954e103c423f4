// What is wrong or lacking: beside its field, and in a list that leads there.

import { button, byId, h } from "./dom.js";
import { idOf, nameOf } from "./fields.js";
import { addField } from "./form.js";
import { state } from "./state.js";
import { editionName, say } from "./words.js";

let last = { problems: [], lacking: [] };

/** The control of that key, or of the list or table that holds it. An edition's or a direction's own comes first. */
function controlOf(key, { edition, direction } = {}) {
  const controls = [...byId("form").querySelectorAll("[data-key]")];
  const find = (wanted) => controls.find((each) => each.dataset.key === wanted);
  const scoped = find(`edition.${edition}.${key}`) ?? [find(`direction.${direction}.${key}`)].find((each) => each?.value);
  const around = controls.filter(({ dataset }) => [".", "["].some((mark) => key.startsWith(dataset.key + mark)));
  const inDirection = controls.find(({ dataset }) => dataset.key.startsWith("direction.") && dataset.key.endsWith(`.${key}`));
  return scoped ?? find(key) ?? inDirection ?? around.sort((a, b) => b.dataset.key.length - a.dataset.key.length)[0];
}

/** Without an answer, marks the form again with the last one. */
export function markFields(answer) {
  if (answer) last = { problems: answer.problems ?? [], lacking: answer.lacking ?? [] };
  const form = byId("form");
  form.querySelectorAll(".messages").forEach((each) => each.replaceChildren());
  form.querySelectorAll("[aria-invalid]").forEach((each) => each.removeAttribute("aria-invalid"));
  const lackedBy = (problem) => new Set(last.lacking.filter((each) => each.text === problem.text).map((each) => each.edition));
  const toldOf = new Set();
  for (const problem of [...last.problems, ...last.lacking.toReversed()]) {
    for (const [at, key] of problem.keys.entries()) {
      const control = controlOf(key, problem);
      // Of what the editions lack in one field, the newest speaks for all. The notes have the rest.
      if (!control || (problem.edition && toldOf.has(control))) continue;
      toldOf.add(control);
      const messages = control.closest(".field").querySelector(":scope > .messages");
      const place = problem.edition ? say("list", { items: [...lackedBy(problem)].map(editionName) }) : control.dataset.place ?? (!control.dataset.key.endsWith(key) && problem.places[at]);
      const words = place ? say("at", { place, text: problem.text }) : problem.text;
      if (!problem.edition) control.setAttribute("aria-invalid", "true");
      if (![...messages.children].some((each) => each.textContent === words)) {
        messages.append(h("p", { class: problem.edition && "lacking" }, words));
      }
    }
  }
}

/** The words that the user sees above the field. */
function captionOf(key) {
  const control = controlOf(key);
  const label = control?.closest(".field").querySelector("label");
  if (!label || Object.hasOwn(state.schema.inputs, key)) return nameOf([key]);
  const group = control.closest(".group")?.getAttribute("aria-label");
  const words = [...label.childNodes].filter((each) => !each.matches?.(".symbol")).map((each) => each.textContent).join("").trim();
  return [group, words, control.dataset.place].filter(Boolean).join(" ");
}

/** The sums of the storeys stand in the empty fields that they fill. */
export function showSums(sums = {}) {
  for (const name of ["hn", "W"]) byId(idOf([name])).placeholder = name in sums ? say("summed", { sum: sums[name] }) : say("orStoreys");
}

export function problemList(problems, title) {
  const goTo = (key) => (controlOf(key) ? controlOf(key).focus() : addField([key]));
  const link = (key, place) =>
    controlOf(key) || Object.hasOwn(state.schema.inputs, key) ? button(captionOf(key), () => goTo(key), { class: "link" }) : h("b", {}, place);
  // A column that a whole table lacks has a key for each row. The fields themselves are all marked.
  const links = (keys, places) => {
    const shown = keys.length > 4 && keys.every((key) => key.includes("[")) ? [0, keys.length - 1] : [...keys.keys()];
    return shown.map((at, nth) => [nth > 0 && shown.length < keys.length && "… ", link(keys[at], places[at]), " "]);
  };
  return h("section", { class: "card problems" },
    h("h2", {}, title),
    h("ul", {}, problems.map(({ keys, places, text }) => h("li", {}, links(keys, places), h("span", {}, text)))));
}
