// The place pickers, and a distance for each fault that is listed there.

import { button, byId, h, refill, select } from "./dom.js";
import { field, framed, nameOf } from "./fields.js";
import { coordinateFields, measuredTo, pastedOver, takingPairs } from "./maps.js";
import { notify } from "./notices.js";
import { get, isText, on, reshaped, same, scopes, set, snapshot, state } from "./state.js";
import { say } from "./words.js";

const DISTANCE = ["fault_distance"];
let site = { place: null, faults: [] };
let readFrom;
on("building", () => ([site, readFrom] = [{ place: null, faults: [] }, undefined]));
on("measured", () => site.faults.forEach(({ group }, at) => byId(`fault:${at}`)?.setAttribute("placeholder", measuredTo(group) ?? say("orFar"))));

const location = () => (isText(get(["location"])) ? get(["location"]) : "");
const named = ({ zh, en }) => [zh, state.lang === "en" ? `${zh} ${en}` : zh];

export function placeFields() {
  const redraw = () => refill(byId("pickers"), pickers());
  return [
    h("div", { id: "pickers", class: "wide" }, pickers()),
    takingPairs(field(["location"], state.schema.inputs.location, { wide: true, label: say("address"), oninput: redraw })),
    coordinateFields(),
    h("div", { id: "faults", class: "fields wide" }, faultFields()),
  ];
}

function pickers() {
  const isRead = site.place && readFrom === location();
  const text = isRead ? site.place.township + site.place.village : location();
  const county = state.schema.counties.find((each) => text.startsWith(each.zh));
  const township = county?.townships.find((each) => text.startsWith(county.zh + each.zh));
  const upTo = township ? county.zh + township.zh : "";
  const villages = township?.villages.toSorted(new Intl.Collator("zh-Hant-TW").compare) ?? [];
  const village = villages.find((each) => text.startsWith(upTo + each));
  const street = streetOf(location(), township, village ?? (isRead && site.place.village));

  function picker(name, options, value, before, nothing = "–") {
    const onchange = ({ target }) => pick(before + target.value + (name === "village" ? street : ""), { township: target.value && before + target.value, village: upTo }[name]);
    const id = `pick:${name}`;
    return framed(id, say(name), select([["", nothing], ...options], value ?? "", { id, disabled: !options.length, onchange }));
  }
  return [
    picker("county", state.schema.counties.map(named), county?.zh, ""),
    picker("township", county?.townships.map(named) ?? [], township?.zh, county?.zh),
    picker("village", villages.map((each) => [each, each]), village, upTo, township && !villages.length ? say("notNeeded") : "–"),
  ];
}

/** What an address says after its township and village, which picking another village must keep. */
function streetOf(address, township, village) {
  const folded = (words) => words.replaceAll("台", "臺");
  const at = township ? folded(address).indexOf(folded(township.zh)) : -1;
  if (at < 0) return "";
  const rest = address.slice(at + township.zh.length).trim();
  const hasVillage = village && (folded(rest).startsWith(folded(village)) || rest[village.length - 1] === village.at(-1));
  return hasVillage ? rest.slice(village.length) : rest;
}

function pick(text, township) {
  const before = snapshot();
  set(["location"], text);
  if (township) moveTo(township, before);
  reshaped();
}

/** Another township's distances and zones would give wrong forces without a word. Tells whether there were any. */
function moveTo(township, before, undoneTo = before.township) {
  const hasMoved = state.township !== null && state.township !== township;
  state.township = township;
  if (!hasMoved) return false;
  site = { ...site, faults: [] };
  const own = scopes().filter((scope) => !scope.length || get([...scope, "location"]) === undefined);
  const left = own.flatMap((scope) => state.schema.ofThePlace.map((name) => [...scope, name])).filter((path) => get(path) !== undefined);
  left.forEach((path) => set(path, undefined));
  if (left.length) notify(say("moved", { keys: left.map(nameOf) }), { before: { ...before, township: undoneTo } });
  return left.length > 0;
}

/** Takes in what the server made of the location. Tells whether that changed the inputs. */
export function showSite(answered) {
  const before = site;
  const unpasted = pastedOver();
  if (answered.place && moveTo(answered.place.township, unpasted ?? snapshot(), unpasted?.township ?? answered.place.township)) {
    reshaped();
    return true;
  }
  const isNews = !same(before.place, answered.place) || readFrom !== location();
  [site, readFrom] = [answered, location()];
  if (isNews && !byId("pickers").contains(document.activeElement)) refill(byId("pickers"), pickers());
  if (!same(before, answered)) refill(byId("faults"), faultFields());
  return false;
}

function faultFields() {
  const input = { ...state.schema.inputs.fault_distance, unit: "km" };
  function switchTo(words, value) {
    function change() {
      const before = snapshot();
      set(DISTANCE, value);
      reshaped();
      if (before.entries.fault_distance) notify(say("removed", { what: nameOf(DISTANCE) }), { before });
    }
    return button(say(words), change, { id: "fault-form", class: "link" });
  }
  const groups = [...new Set(site.faults.map((each) => each.group).filter(Boolean))];
  if (isText(get(DISTANCE))) {
    const help = groups.length > 0 && say("listedFaults", { groups });
    return field(DISTANCE, input, { wide: true, label: say("oneDistance"), help, beside: switchTo("eachDistance") });
  }
  if (!site.faults.length) return site.place && h("p", { class: "help wide" }, say("noFaults"));
  const fields = site.faults.map(({ key, group }, at) => {
    const label = group === key ? key : group ? `${group}（${key}）` : say("unlistedFault", { key });
    return field([...DISTANCE, key], input, { id: `fault:${at}`, label, placeholder: measuredTo(group) ?? say("orFar") });
  });
  const caption = h("div", { class: "caption" }, h("span", { id: "faults-title" }, say("faults")), switchTo("allFar", "far"));
  const group = { class: "fields", role: "group", "aria-labelledby": "faults-title", "data-key": "fault_distance", tabindex: "-1" };
  return h("div", { class: "field wide" }, caption, h("div", group, fields), h("div", { class: "messages" }));
}
