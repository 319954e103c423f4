// Asking the server.

import { namedFiles, state } from "./state.js";
import { say } from "./words.js";

/** `problems` have the keys at fault, their places in the form's words, and a text. */
export class Refusal extends Error {
  constructor(problems, source = "") {
    const lines = problems.map(({ places = [], text }) => (places.length ? `${places.join(", ")}: ${text}` : text));
    super((source ? `${source}: ` : "") + lines.join("\n"));
    this.problems = problems;
  }
}

const refusal = (text) => new Refusal([{ keys: [], text }]);

export function refuseIfTooLarge(blobs) {
  const most = state.schema?.largestRequest ?? Infinity;
  if (blobs.reduce((sum, blob) => sum + blob.size, 0) >= most) throw refusal(say("tooLarge", { size: most / 1e6 }));
}

/** A copy in memory, which a later change to the file on disk cannot spoil. */
export async function held(file) {
  refuseIfTooLarge([file]);
  return new Blob([await file.arrayBuffer()]);
}

export async function post(action, fields = {}, files = new Map()) {
  const request = { lang: state.lang, units: state.units, ...fields, files: [...files.keys()] };
  const json = JSON.stringify(request, (_, value) => (typeof value === "string" ? (value.toWellFormed?.() ?? value) : value));
  refuseIfTooLarge([new Blob([json]), ...files.values()]);
  const body = new FormData();
  body.append("fields", json);
  for (const blob of files.values()) body.append("file", blob, "file");
  const response = await fetch(`/internal/${action}`, { method: "POST", body }).catch(() => {
    throw refusal(say("noServer"));
  });
  if (response.ok) return response;
  if (response.status !== 422) throw refusal(await response.text());
  const { problems, source } = await response.json();
  throw new Refusal(problems, source);
}

export function postBuilding(action, fields = {}) {
  const names = new Set(namedFiles().map(({ name }) => name));
  const files = new Map([...state.files].filter(([name]) => names.has(name)));
  return post(action, { text: state.text, entries: state.entries, ...fields }, files);
}

export const ask = async (...question) => (await post(...question)).json();

/**
 * Keeps `element` in step with the inputs. From the moment that the returned function is called, what the element
 * shows is marked as stale, and only the answer to the latest call is ever shown. One request runs at a time.
 */
export function following(element, request, show) {
  let [wanted, shown, isAsking, timer] = [0, 0, false, 0];
  async function run() {
    if (isAsking || shown === wanted) return;
    const mine = wanted;
    isAsking = true;
    const answer = await request()
      .then((response) => response?.json())
      .catch((error) => ({ problems: error.problems ?? [{ keys: [], text: error.message }] }));
    isAsking = false;
    if (mine !== wanted) return run();
    shown = mine;
    show(answer);
    if (mine === wanted) element.setAttribute("aria-busy", "false");
  }
  return (delay = 150) => {
    wanted += 1;
    element.setAttribute("aria-busy", "true");
    clearTimeout(timer);
    timer = setTimeout(run, delay);
  };
}
