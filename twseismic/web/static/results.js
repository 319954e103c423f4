// The results of the tab in view.

import { assessmentResults } from "./assessment.js";
import { chart } from "./chart.js";
import { copyButton } from "./copying.js";
import { button, byId, h, refill, written } from "./dom.js";
import { markFields, problemList, showSums } from "./problems.js";
import { following, postBuilding } from "./server.js";
import { showSite } from "./site.js";
import { on, state, tell } from "./state.js";
import { armFigures, startSteps } from "./step.js";
import { editionName, say } from "./words.js";

const results = byId("results");
const card = (name, ...children) => h("section", { class: "card", id: name }, children);
const view = (markup, id) => written("div", { class: "view", id }, markup);

/** What today's edition lacks, each once, however many directions lack it. */
const lackedToday = ({ lacking = [] }) =>
  [...new Map(lacking.filter((each) => each.edition === state.schema.today && !each.hasRange).map((each) => [each.text, each])).values()];

/** A new building has only today's edition, until the user asks for the others. */
const showsOnlyToday = ({ isNew }) => Boolean(isNew) && !state.everyEdition;

function editionsSwitch() {
  const flip = () => ((state.everyEdition = !state.everyEdition), tell("change"));
  return button(say(state.everyEdition ? "onlyToday" : "everyEdition"), flip, { id: "every-edition", class: "link" });
}

function comparison({ parts, plots, lacking, isNew }) {
  const headline = ["answer", "figures", "chief", "coefficients", "warnings"].filter((name) => parts[name]).map((name) => view(parts[name], name));
  const lacked = lackedToday({ lacking });
  const [why, notes] = [view(parts.why), view(parts.notes)];
  notes.querySelectorAll(".warning").forEach((each) => each.classList.toggle("label", each.textContent !== "-"));
  why.querySelectorAll("[data-origin]").forEach((each) => each.classList.toggle("unchanged", Number(each.textContent) === 1));
  return [
    lacked.length > 0 && problemList(lacked, say("notYet", { id: editionName(state.schema.today) })),
    headline.length > 0 && card("headline", headline),
    parts.forces && card("forces", h("h2", {}, say(showsOnlyToday({ isNew }) ? "ownForces" : "forces"), isNew && editionsSwitch(), h("small", {}, say("clickAFigure")), copyButton()), view(parts.forces)),
    h("div", { class: "pair" },
      plots.length > 0 && card("plot", h("h2", {}, say("plot")), plots.map(chart)),
      parts.why && card("why", why)),
    parts.details && card("details", h("h2", {}, say("details"), copyButton()), view(parts.details)),
    card("notes", notes),
  ];
}

/** One line, for a narrow window and for a screen reader. */
function glance({ problems, lacking }) {
  if (problems) return say("toMend", { count: problems.length });
  if (lackedToday({ lacking }).length) return say("notYet", { id: editionName(state.schema.today) });
  const forces = [...results.querySelectorAll("#figures td:first-child")].map((each) => each.textContent);
  const failed = results.querySelector("#warnings .failure") ? say("hasFailure") : "";
  return forces.length ? say("glance", { id: editionName(state.schema.today), forces, unit: state.units }) + failed : say("toResults");
}

/** A window too narrow for every column starts at the design force: V alone could be taken for it. */
function scrollToDesignForces() {
  for (const box of results.querySelectorAll("#forces .wide")) {
    const figure = [...box.querySelectorAll("[data-origin]")].find((each) => JSON.parse(each.dataset.origin).name === "V_design");
    const cell = figure?.closest("td");
    if (!cell || cell.offsetLeft + cell.offsetWidth <= box.clientWidth) continue;
    box.classList.add("scrolled");
    box.scrollLeft = cell.offsetLeft - cell.parentElement.cells[0].offsetWidth;
  }
}

function show(answer) {
  if (!answer || (answer.site && showSite(answer.site))) return;
  if ("isNew" in answer) byId("form").classList.toggle("only-today", showsOnlyToday(answer));
  markFields(answer);
  showSums(answer.sums);
  refill(results, answer.problems ? problemList(answer.problems, glance(answer)) : { comparison, evaluation: assessmentResults }[state.tab](answer));
  armFigures();
  scrollToDesignForces();
  byId("glance").className = answer.problems ? "fault" : "";
  byId("glance").textContent = byId("spoken").textContent = glance(answer);
}

export function startResults() {
  const request = async () => (state.tab === "portfolio" ? null : postBuilding(state.tab, { editions: byId("sheet-editions").value, everyEdition: state.everyEdition }));
  const refresh = following(results, request, show);
  on("change", () => {
    byId("glance").textContent = "…";
    showSums();
    refresh(state.tab === "evaluation" ? 400 : 150);
  });
  ["building", "tab"].forEach((name) => on(name, () => (refill(results), markFields({}), byId("form").scrollTo(0, 0))));
  startSteps();
}
