// A portfolio goes in, and comes back with the demands beside each row.

import { button, byId, chooseFiles, download, h, refill } from "./dom.js";
import { reporting } from "./notices.js";
import { held, post } from "./server.js";
import { state } from "./state.js";
import { say } from "./words.js";

let latest = 0;

export async function screen([file]) {
  const [mine, suffix, unit] = [(latest += 1), byId("portfolio-suffix").value, state.units];
  const show = (...children) => mine === latest && refill(byId("portfolio-outcome"), children);
  show(h("p", {}, say("screening", { name: file.name })));
  try {
    const response = await post("portfolio", { suffix, sheet: byId("portfolio-sheet").value }, new Map([[file.name, await held(file)]]));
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
  byId("portfolio-choose").onclick = () => chooseFiles({}, screen);
  byId("portfolio-template").onclick = reporting(async () => download(await (await post("template")).blob(), "portfolio.xlsx"));
}
