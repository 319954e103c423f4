// Coordinates, the map of the site, and adding the government's maps.

import { button, byId, chooseFiles, h, refill, written } from "./dom.js";
import { field, nameOf } from "./fields.js";
import { notify, reporting, showDialog } from "./notices.js";
import { ask, following, postBuilding } from "./server.js";
import { get, on, reshaped, set, snapshot, state, tell } from "./state.js";
import { say } from "./words.js";

const [DEGREES, METRES] = [["latitude", "longitude"], ["x_twd97", "y_twd97"]];
const given = (names) => names.some((name) => get([name]) !== undefined);
const picture = h("div", { id: "site-map", class: "view wide" });
let measured = {};
let unpasted;

/** The building as it was before the last pair, once only, so that one undo can take back all that followed from it. */
export function pastedOver() {
  const before = unpasted;
  unpasted = undefined;
  return before;
}

/** The coordinates that have a field in the site's section. */
export const coordinateKeys = () => (given(METRES) && !given(DEGREES) ? METRES : DEGREES);

/** What stands in a fault's empty box, where the map has its distance. */
export const measuredTo = (group) => (Object.hasOwn(measured, group) ? say("onTheMap", { km: measured[group] }) : undefined);

export function coordinateFields() {
  const [first, second] = coordinateKeys();
  const maps = button(say("maps"), reporting(showMaps), { id: "maps", class: "link" });
  return [
    takingPairs(field([first], state.schema.inputs[first], { placeholder: say("pasteAPair") })),
    takingPairs(field([second], state.schema.inputs[second], { beside: maps })),
  ];
}

export const sitePicture = () => picture;

/** A pair that is pasted into this field, or typed and confirmed, goes to the two fields that it is for. */
export function takingPairs(frame) {
  const take = reporting(async ({ target: box }) => {
    const text = box.value;
    if (!/\d\D+\d/.test(text)) return;
    const { entries, givesPlace, givesDistances } = await ask("pair", { text });
    if (!entries || get([box.dataset.key]) !== text) return;
    set([box.dataset.key], formerValue);
    const before = (unpasted = snapshot());
    // The former site's address and distances would win over the coordinates.
    const stale = [givesPlace && "location", givesDistances && "fault_distance"].filter((name) => name && given([name]));
    [...DEGREES, ...METRES, ...stale].forEach((name) => set([name], undefined));
    Object.entries(entries).forEach(([name, value]) => set([name], value));
    if (stale.length) notify(say("byCoordinates", { keys: stale.map((name) => nameOf([name])) }), { before });
    box.blur();
    reshaped();
  });
  let formerValue = get([frame.querySelector("input").dataset.key]);
  frame.addEventListener("focusin", ({ target }) => (formerValue = target.value));
  frame.addEventListener("input", (event) => (event.inputType === "insertFromPaste" || event.data?.length > 4) && take(event));
  frame.addEventListener("change", take);
  return frame;
}

async function showMaps() {
  const [held, told] = [written("div", { class: "view" }, (await ask("maps")).html), h("div", { id: "maps-told", role: "status" })];
  async function add(chosen) {
    // Each zip goes alone, as the three together may be more than one request takes. A shapefile's parts go together.
    const zips = chosen.filter(({ name }) => /\.zip$/i.test(name));
    const [lots, lines] = [[...zips.map((zip) => [zip]), chosen.filter((file) => !zips.includes(file))], []];
    for (const lot of lots.filter((files) => files.length)) {
      refill(told, lines, h("p", {}, say("screening", { name: lot[0].name })));
      try {
        const { said, html } = await ask("add_maps", {}, new Map(lot.map((file) => [file.name, file])));
        held.innerHTML = html;
        lines.push(said.map((line) => h("p", {}, line)));
      } catch (error) {
        lines.push(h("div", { class: "messages" }, h("p", {}, error.message)));
      }
    }
    refill(told, lines);
    tell("change");
  }
  const choose = button(say("addMaps"), () => chooseFiles({ multiple: true }, add), { id: "add-maps", class: "chief" });
  showDialog(say("mapsTitle"), [h("p", { class: "help" }, say("mapsHelp")), held, choose, told]);
  byId("dialog").querySelector(".buttons button").textContent = say("close");
}

const request = async () => (given([...DEGREES, ...METRES]) ? postBuilding("site_map") : null);
const refresh = following(picture, request, ({ html = "", km = {} } = {}) => {
  picture.innerHTML = html;
  measured = km;
  tell("measured");
});
on("change", () => state.tab !== "portfolio" && refresh(300));
