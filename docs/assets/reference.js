// Anchors are the same in both languages, so the switch keeps the reader's place.
document.querySelector(".language-switch")?.addEventListener("click", (event) => {
  event.currentTarget.hash = location.hash;
});

// A released anchor may stand in a folded list.
const unfold = () => document.querySelector(":target")?.closest("details")?.setAttribute("open", "");
addEventListener("load", unfold);
addEventListener("hashchange", unfold);

// The first and last day of a date, a month or a year, as 民國92年, 92/5/1, 0920501 or 2003-05-01. A year under 200 is ROC.
function daysOf(typed) {
  const text = typed.normalize("NFKC").replace(/中華民國|民國|西元|ROC|\s/gi, "");
  const parts = text.match(/^(\d{2,4})(\d\d)(\d\d)$/) ?? text.match(/^(\d{2,4})(?:[年/.-](?:(\d\d?)(?:[月/.-](?:(\d\d?)日?)?)?)?)?$/);
  if (!parts) return;
  const [written, month, day] = parts.slice(1).map((each) => each && +each);
  const year = written < 200 ? written + 1911 : written;
  const first = new Date(Date.UTC(year, (month ?? 1) - 1, day ?? 1));
  const last = day ? first : new Date(Date.UTC(year, month ?? 12, 0));
  const exists = year > 1911 && year < 2112 && first.getUTCMonth() === (month ?? 1) - 1;
  return exists ? [first, last].map((each) => each.toISOString().slice(0, 10)) : undefined;
}

document.getElementById("permit-date")?.addEventListener("input", ({ target }) => {
  const days = daysOf(target.value);
  const rows = [...document.querySelectorAll(".timeline tbody tr")];
  const [first, last] = (days ?? []).map((day) => rows.findLastIndex((row) => row.dataset.from <= day));
  const governing = days ? rows.slice(first, last + 1) : [];
  rows.forEach((row) => row.classList.toggle("governs", governing.includes(row)));
  const answers = governing.map(({ cells: [from, to, rules] }) => {
    const line = document.createElement("div");
    line.append(rules.firstChild.cloneNode(true), `　${from.textContent} – ${to.textContent}`);
    return line;
  });
  const complaint = target.value.trim().length > 1 ? target.dataset.unread : "";
  document.getElementById("governing").replaceChildren(...(days ? answers : [complaint]));
});

// An input method enters Chinese without the key events that Material's search waits for.
document.querySelector(".md-search__input")?.addEventListener("input", ({ target }) => {
  target.dispatchEvent(new KeyboardEvent("keyup"));
});
