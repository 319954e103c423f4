// Anchors are the same in both languages, so the switch keeps the reader's place.
document.querySelector(".language-switch")?.addEventListener("click", (event) => {
  event.currentTarget.hash = location.hash;
});

// A released anchor may stand in a folded list.
const unfold = () => document.querySelector(":target")?.closest("details")?.setAttribute("open", "");
addEventListener("load", unfold);
addEventListener("hashchange", unfold);

document.getElementById("permit-date")?.addEventListener("input", ({ target: { value } }) => {
  const rows = [...document.querySelectorAll(".timeline tbody tr")];
  const governing = value >= "1943" ? rows.findLast((row) => row.dataset.from <= value) : undefined;
  rows.forEach((row) => row.classList.toggle("governs", row === governing));
  document.getElementById("governing").textContent = governing?.cells[2].textContent ?? "";
});

// An input method enters Chinese without the key events that Material's search waits for.
document.querySelector(".md-search__input")?.addEventListener("input", ({ target }) => {
  target.dispatchEvent(new KeyboardEvent("keyup"));
});
