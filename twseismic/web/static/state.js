// The building being edited: the text that was opened, its entries as the user has them now, and its files.
// An entry is text, a list or a table. A path is the list of keys that leads to one.

export const state = {
  schema: null,
  lang: "en",
  units: "tf",
  tab: "comparison",
  name: "",
  text: "",
  entries: {},
  files: new Map(),
  /** Paths of the fields that the user has added, which may still be empty. */
  added: [],
  /** The last township that the location named. */
  township: null,
  unsaved: false,
  /** Whether the user wants the earlier editions of a new building too. */
  everyEdition: false,
};

const events = new EventTarget();
export const on = (name, listener) => events.addEventListener(name, () => listener());
export const tell = (name) => events.dispatchEvent(new Event(name));

export const isTable = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
export const isText = (value) => typeof value === "string";
export const keysOf = (path) => (isTable(get(path)) ? Object.keys(get(path)) : []);
export const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** As messages name it: `storey[2].height`. */
export const keyOf = (path) =>
  path.map((part, at) => (typeof part === "number" ? `[${part + 1}]` : at ? `.${part}` : part)).join("");

export function get(path) {
  const inside = (held, part) => (held && !isText(held) && Object.hasOwn(held, part) ? held[part] : undefined);
  return path.reduce(inside, state.entries);
}

/** An empty text removes the key, and any table that is left empty but for a direction or a row. */
export function set(path, value) {
  const [around, key] = [path.slice(0, -1), path.at(-1)];
  if (value === undefined || (isText(value) && !value.trim())) {
    if (!isTable(get(around))) return;
    delete get(around)[key];
    const stays = !around.length || around.at(-2) === "direction" || typeof around.at(-1) === "number";
    if (!stays && !keysOf(around).length) set(around, undefined);
    return;
  }
  if (typeof key !== "number" && !isTable(get(around))) set(around, {});
  Object.defineProperty(get(around), key, { value, writable: true, enumerable: true, configurable: true });
}

/** Every table of inputs: the top, each edition's, and each direction's under those. */
export function scopes() {
  const within = (scope, kind) =>
    keysOf([...scope, kind]).map((name) => [...scope, kind, name]).filter((path) => isTable(get(path)));
  return [[], ...within([], "edition")].flatMap((scope) => [scope, ...within(scope, "direction")]);
}

/** The path and the name of every file that the building names. */
export function namedFiles(value = state.entries, path = []) {
  if (isText(value)) return state.schema.fileKeys.includes(path.findLast(isText)) ? [{ path, name: value }] : [];
  const inner = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return inner.flatMap(([key, each]) => namedFiles(each, [...path, key]));
}

export function edited() {
  state.unsaved = true;
  tell("change");
}

/** An edit after which the form has other fields, or other values in them. */
export function reshaped() {
  tell("shape");
  edited();
}

export function snapshot() {
  const { name, text, entries, added, township, unsaved } = state;
  return { ...structuredClone({ name, text, entries, added, township, unsaved }), files: new Map(state.files) };
}

export function replaceBuilding(building) {
  Object.assign(state, { name: "", text: "", entries: {}, files: new Map(), added: [], township: null, unsaved: false }, building);
  tell("building");
  tell("shape");
  tell("change");
}
