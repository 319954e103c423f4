// A portfolio goes in, and comes back with the demands beside each row.

import { button, byId, chooseFiles, download, h, refill } from "./dom.js";
import { reporting } from "./notices.js";
import { held, post } from "./server.js";
import { on, state } from "./state.js";
import { say } from "./words.js";

let latest = 0;
/** The file in hand. Its result follows the choices, as the building's does. */
let chosen = null;
let askedIn = "";

export function screen([file]) {
  chosen = { name: file.name, contents: held(file) };
  return work();
}

async function work() {
  const file = chosen;
  if (!file) return;
  askedIn = state.lang + state.units;
  const [mine, suffix, unit] = [(latest += 1), byId("portfolio-suffix").value, state.units];
  const show = (...children) => mine === latest && refill(byId("portfolio-outcome"), children);
  show(h("p", {}, say("screening", { name: file.name })));
  try {
    const fields = { suffix, sheet: byId("portfolio-sheet").value, assume: byId("portfolio-assume").value };
    const response = await post("portfolio", fields, new Map([[file.name, await file.contents]]));
    const [{ lines, refused }, blob] = [JSON.parse(response.headers.get("X-Summary")), await response.blob()];
    const name = `${file.name.replace(/\.[^.]*$/, "")}-twseismic${suffix}`;
    show(
      h("h3", {}, file.name),
      h("pre", { class: refused > 0 && "warning" }, lines.join("\n")),
      button(say("portfolioResult", { name, unit }), () => download(blob, name), { class: "chief", id: "portfolio-result" }),
    );
  } catch (error) {
    show(h("div", { class: "messages" }, h("p", {}, error.message)));
  }
}

export function startPortfolio() {
  byId("portfolio-suffix").onchange = byId("portfolio-sheet").onchange = byId("portfolio-assume").onchange = work;
  byId("portfolio-sheet").oninput = byId("portfolio-assume").oninput = () => ((latest += 1), refill(byId("portfolio-outcome")));
  on("change", () => state.tab === "portfolio" && askedIn !== state.lang + state.units && work());
  byId("portfolio-choose").onclick = () => chooseFiles({}, screen);
  byId("portfolio-template").onclick = reporting(async () => download(await (await post("template")).blob(), "portfolio.xlsx"));
}
