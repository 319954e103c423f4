// Opening, saving and editing the building file.

import { button, byId, chooseFiles, download, h } from "./dom.js";
import { lastPart } from "./fields.js";
import { dismiss, notify, reporting, showDialog } from "./notices.js";
import { ask, held, Refusal } from "./server.js";
import { get, isText, namedFiles, replaceBuilding, same, snapshot, state } from "./state.js";
import { own, say } from "./words.js";

export const stem = () => state.name || (isText(get(["name"])) && get(["name"]).trim().slice(0, 60)) || "building";
const saved = async () => (await ask("save", { text: state.text, entries: state.entries })).text;

function replace(building) {
  const before = state.unsaved && snapshot();
  replaceBuilding(building);
  if (before) notify(say("replaced"), { before });
  else dismiss();
}

export const openExample = reporting(async (name) => {
  const { files, ...opened } = await ask("example", { name });
  const bytes = (base64) => new Blob([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))]);
  replace({ ...opened, files: new Map(Object.entries(files).map(([file, base64]) => [file, bytes(base64)])) });
});

/** A building file, with or without the files that it names; or those alone, for the building in the form. */
export const openFiles = reporting(async (chosen) => {
  const buildings = chosen.filter((each) => /\.toml$/i.test(each.name));
  if (buildings.length > 1) throw new Error(say("oneBuilding"));
  const isNamed = (file) => namedFiles().some(({ name }) => lastPart(name) === file.name);
  const source = buildings[0] ?? (chosen.some(isNamed) ? null : chosen[0]);
  const others = new Map(await Promise.all(chosen.filter((each) => each !== source).map(async (each) => [each.name, await held(each)])));
  function filesOf(entries) {
    const names = [...new Set(namedFiles(entries).map(({ name }) => name))];
    const isClear = (name) => others.has(lastPart(name)) && names.filter((each) => lastPart(each) === lastPart(name)).length === 1;
    return new Map(names.filter(isClear).map((name) => [name, others.get(lastPart(name))]));
  }
  if (!source) return replaceBuilding({ ...snapshot(), files: new Map([...state.files, ...filesOf(state.entries)]) });
  const { problems, ...read } = await ask("open", {}, new Map([[source.name, await held(source)]]));
  const take = (opened) => replace({ ...opened, name: source.name.replace(/\.[^.]*$/, ""), files: filesOf(opened.entries) });
  if (problems) editText(read.text, take, new Refusal(problems, source.name).message);
  else take(read);
});

const save = reporting(async () => {
  const entries = structuredClone(state.entries);
  download(new Blob([await saved()]), `${stem()}.toml`);
  state.unsaved = !same(entries, state.entries);
  const names = [...new Set(namedFiles().map(({ name }) => name))];
  if (names.length) notify(say("keepBeside", { names }));
});

function editText(text, take, fault) {
  const box = h("textarea", { id: "text", spellcheck: "false", wrap: "off", "aria-labelledby": "dialog-title" });
  box.value = text;
  const shown = box.value; // A text box changes Windows' line endings.
  async function action() {
    const { problems, ...opened } = await ask("open", { text: box.value });
    if (problems) throw new Refusal(problems);
    take(opened);
  }
  showDialog(say("buildingFile"), box, { words: say("apply"), action }, { fault, hasChanges: () => box.value !== shown });
  box.setSelectionRange(0, 0);
}

function chooseStart() {
  const start = (words, action) => button(words, () => (byId("dialog").close(), action()));
  showDialog(say("startTitle"), h("div", { class: "starts" },
    start(say("emptyForm"), () => replace({})),
    state.schema.examples.map(({ name, title }) => start(own(title), () => openExample(name)))));
}

export function startDocuments() {
  byId("open").onclick = () => chooseFiles({ multiple: true }, openFiles);
  byId("save").onclick = save;
  byId("start").onclick = chooseStart;
  byId("as-text").onclick = reporting(async () =>
    editText(await saved(), (opened) => replaceBuilding({ ...snapshot(), ...opened, unsaved: true })));
  addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === "s" && !byId("dialog").open) (event.preventDefault(), save());
  });
}
