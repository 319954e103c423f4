// A card's tables, as cells for a spreadsheet.

import { button } from "./dom.js";
import { notify, reporting } from "./notices.js";
import { say } from "./words.js";

/** A spreadsheet would take a storey named =A1 for a formula. */
function asCell(element) {
  const text = element.innerText.replace(/\s+/g, " ").trim();
  return /^[=+\-@"]/.test(text) && !/^-[\d.]*$/.test(text) ? `'${text}` : text;
}

function asLines(block) {
  if (block.tagName !== "TABLE") return [asCell(block)];
  return [...[...block.rows].map((row) => [...row.cells].map(asCell).join("\t")), ""];
}

const copy = reporting(async ({ target }) => {
  if (target.closest('[aria-busy="true"]')) return;
  const blocks = [...target.closest(".card").querySelectorAll(".view :is(h2, h3, p, table)")];
  await navigator.clipboard.writeText(blocks.flatMap(asLines).join("\r\n"));
  notify(say("copied"));
});

export const copyButton = () => button(say("copy"), copy, { class: "link copy" });
