// Starts the page, and keeps its language, unit and tab.

import { openExample, openFiles, startDocuments } from "./documents.js";
import { byId } from "./dom.js";
import { startDownloads } from "./downloads.js";
import { drawForm, markOverrides } from "./form.js";
import { dismiss, forgetUndo, reporting } from "./notices.js";
import { screen, startPortfolio } from "./portfolio.js";
import { markFields } from "./problems.js";
import { startResults } from "./results.js";
import { ask } from "./server.js";
import { on, replaceBuilding, snapshot, state, tell } from "./state.js";
import { say } from "./words.js";

/** A browser may forbid storage, or run out of it. The page then only forgets. */
function stored(store, key, ...value) {
  try {
    if (!value.length) return JSON.parse(window[store].getItem(key));
    window[store].removeItem(key);
    window[store].setItem(key, JSON.stringify(value[0]));
  } catch {
    return null;
  }
}

function drawFrame() {
  document.documentElement.lang = say("languageTag");
  byId("language").lang = say("otherLanguageTag");
  document.querySelectorAll("[data-say]").forEach((each) => (each.textContent = say(each.dataset.say)));
  document.querySelectorAll("[data-label]").forEach((each) => each.setAttribute("aria-label", say(each.dataset.label)));
  document.querySelectorAll("[data-example]").forEach((each) => (each.placeholder = say(each.dataset.example)));
  for (const tab of byId("tabs").children) tab.setAttribute("aria-current", tab.value === state.tab);
  byId("units").value = state.units;
  byId("building").hidden = state.tab === "portfolio";
  byId("portfolio").hidden = state.tab !== "portfolio";
}

const keepPreferences = () => stored("localStorage", "preferences", { lang: state.lang, units: state.units });

function prefer(choice) {
  Object.assign(state, choice);
  keepPreferences();
  if (choice.tab) tell("tab");
  if (choice.lang) dismiss();
  drawFrame();
  tell("shape");
  tell("change");
}

function firstPreferences() {
  const { lang, units } = stored("localStorage", "preferences") ?? {};
  const wanted = new URLSearchParams(location.search).get("lang") ?? lang ?? navigator.language;
  history.replaceState(null, "", "/");
  return { lang: wanted.startsWith("zh") ? "zh" : "en", units: ["kN", "kgf"].includes(units) ? units : "tf" };
}

function takeDroppedFiles() {
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    (state.tab === "portfolio" ? screen : openFiles)([...event.dataTransfer.files]);
  });
}

async function start() {
  Object.assign(state, firstPreferences());
  keepPreferences();
  drawFrame();
  state.schema = await ask("form");
  [startResults, startDocuments, startDownloads, startPortfolio, takeDroppedFiles].forEach((each) => each());
  on("shape", () => (drawForm(), markFields()));
  on("change", markOverrides);
  byId("form").onsubmit = (event) => event.preventDefault();
  byId("form").oninput = ({ target }) => !target.closest("#pickers") && forgetUndo();
  byId("language").onclick = () => prefer({ lang: state.lang === "en" ? "zh" : "en" });
  byId("units").onchange = ({ target }) => prefer({ units: target.value });
  for (const tab of byId("tabs").children) tab.onclick = () => prefer({ tab: tab.value });
  addEventListener("beforeunload", (event) => state.unsaved && event.preventDefault());
  addEventListener("pagehide", () => stored("sessionStorage", "building", { ...snapshot(), files: undefined }));
  const before = stored("sessionStorage", "building");
  if (before) replaceBuilding(before);
  else await openExample(state.schema.firstExample);
}

reporting(start)();
