// The calculation sheet and the spectrum.

import { stem } from "./documents.js";
import { byId, download, h, select } from "./dom.js";
import { reporting, showDialog } from "./notices.js";
import { postBuilding } from "./server.js";
import { keysOf, state, tell } from "./state.js";
import { editionName, say } from "./words.js";

async function fetchFile(action, fields, ...nameParts) {
  const name = [stem(), ...nameParts].filter(Boolean).join("-") + fields.suffix;
  download(await (await postBuilding(action, fields)).blob(), name);
}

const report = (suffix) => reporting(async ({ currentTarget: pressed }) => {
  if (pressed.getAttribute("aria-busy") === "true") return;
  pressed.setAttribute("aria-busy", "true");
  await fetchFile("report", { suffix, editions: byId("sheet-editions").value }).finally(() => pressed.removeAttribute("aria-busy"));
});

function spectrum() {
  const options = (...names) => names.map((name) => [name, say(`spectrum_${name}`)]);
  const plain = (names) => names.map((name) => [name, name]);
  const directions = keysOf(["direction"]);
  const controls = {
    edition: select(state.schema.editions.map((id) => [id, editionName(id)]), state.schema.today),
    ...(directions.length > 0 && { direction: select(plain(directions), directions[0]) }),
    kind: select(options("design", "maximum", "vertical"), "design"),
    scaled: select(options("elastic", "dynamic"), "elastic"),
    damping: h("input", { placeholder: say("usualDamping") }),
    suffix: select([[".txt", "ETABS, SAP2000 (.txt)"], [".csv", "CSV"]], ".txt"),
  };
  function action() {
    const fields = Object.fromEntries(Object.entries(controls).map(([name, control]) => [name, control.value]));
    const scaled = fields.scaled === "dynamic";
    return fetchFile("spectrum", { ...fields, scaled }, fields.edition, fields.direction, fields.kind, scaled && "scaled");
  }
  const fields = Object.entries(controls).map(([name, control]) => h("label", { class: "field" }, h("span", {}, say(`spectrum_${name}`)), control));
  showDialog(say("spectrumTitle"), [h("div", { class: "fields" }, fields), h("p", { class: "help" }, say("spectrumHelp"))], { words: say("download"), action });
}

export function startDownloads() {
  byId("report-html").onclick = report(".html");
  byId("report-docx").onclick = report(".docx");
  byId("report-xlsx").onclick = report(".xlsx");
  byId("spectrum").onclick = spectrum;
  byId("sheet-editions").onchange = () => state.tab === "evaluation" && tell("change");
}
