// Takes the place of Material's search worker, and answers its messages.
// That worker needs Chinese cut into words, which loses 斷層 inside 近斷層, and a page opened from a folder may not
// start a worker at all. This one runs in the page, and matches any run of characters.
(() => {
  const [SETUP, READY, QUERY, RESULT] = [0, 1, 2, 3];
  const inChinese = document.documentElement.lang.startsWith("zh");
  const fold = (text) => text.toLowerCase().replaceAll("台", "臺");
  const withoutTags = (html) => new DOMParser().parseFromString(html, "text/html").body.textContent;
  const escaped = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  const plain = (html) => (/[<&]/.test(html) ? withoutTags(html) : html).replaceAll("\u200b", "");

  function prepared({ location, title, text, boost = 1, keywords = "" }) {
    const entry = { location, title: plain(title), text: plain(text), page: location.split("#")[0] };
    const isInThisLanguage = location.startsWith("zh/") === inChinese;
    const folded = [entry.title, entry.text].map(fold);
    return { ...entry, boost: boost * (isInThisLanguage ? 100 : 1), folded, keywords: fold(keywords).split(" ") };
  }

  // Every term must stand in the entry or in its page's title, so that "base shear 2011" finds that edition's.
  function score(entry, page, terms) {
    const [title, text] = entry.folded;
    const elsewhere = (term) => (entry.keywords.includes(term) ? 6 : +text.includes(term));
    const own = terms.map((term) => (title.includes(term) ? 4 + (8 * term.length) / title.length : elsewhere(term)));
    const isFound = own.some(Boolean) && terms.every((term, at) => own[at] || page.folded[0].includes(term));
    const asPhrase = terms.length > 1 && entry.folded.some((part) => part.includes(terms.join(" ")));
    return isFound ? own.reduce((sum, each) => sum + each) * (asPhrase ? 2 : 1) * entry.boost : 0;
  }

  function marked(text, terms, longest = Infinity) {
    const pattern = new RegExp(terms.map((term) => term.replace(/[.*+?^${}()|[\]\\]/g, "\\$&")).join("|"), "g");
    const start = text.length > longest ? Math.max(0, fold(text).search(pattern) - 40) : 0;
    const shown = text.slice(start, start + longest);
    let html = start ? "…" : "";
    let from = 0;
    for (const { 0: found, index } of fold(shown).matchAll(pattern)) {
      html += `${escaped(shown.slice(from, index))}<mark>${escaped(shown.slice(index, index + found.length))}</mark>`;
      from = index + found.length;
    }
    return html + escaped(shown.slice(from)) + (start + longest < text.length ? "…" : "");
  }

  function search(entries, pages, query) {
    const terms = fold(query.normalize("NFKC")).split(/[\s"“”]+/).filter(Boolean);
    if (!terms.length) return [];
    const byPage = new Map();
    const scored = entries.map((entry) => [entry, score(entry, pages.get(entry.page), terms)]);
    for (const [entry, points] of scored.filter(([, points]) => points).sort((a, b) => b[1] - a[1])) {
      byPage.set(entry.page, [...(byPage.get(entry.page) ?? []), [entry, points]]);
    }
    return [...byPage].slice(0, 60).map(([page, found]) =>
      [...found, ...(found.some(([entry]) => entry.location === page) ? [] : [[pages.get(page), 0]])].map(
        ([{ location, title, text }, score]) => ({
          location, score, terms: {}, title: marked(title, terms), text: `<p>${marked(text, terms, 200)}</p>`,
        }),
      ),
    );
  }

  window.Worker = class extends EventTarget {
    postMessage({ type, data }) {
      if (type === SETUP) {
        this.entries = data.docs.map(prepared);
        this.pages = new Map(this.entries.filter((each) => each.location === each.page).map((each) => [each.page, each]));
        this.answer({ type: READY });
      } else if (type === QUERY && this.entries) {
        this.answer({ type: RESULT, data: { items: search(this.entries, this.pages, data) } });
      }
    }

    answer(data) {
      setTimeout(() => this.dispatchEvent(new MessageEvent("message", { data })));
    }
  };
})();
