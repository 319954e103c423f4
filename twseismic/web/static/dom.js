// Building elements. A string is always text: only `written` takes markup, and only the server's.

export const byId = (id) => document.getElementById(id);

export function h(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...present(children));
  return element;
}

export function written(tag, attributes, markup) {
  const element = h(tag, attributes);
  element.innerHTML = markup;
  return element;
}

export const button = (words, onclick, attributes = {}) => h("button", { type: "button", onclick, ...attributes }, words);

export function select(options, value, attributes = {}) {
  const element = h("select", attributes, options.map(([each, words]) => h("option", { value: each }, words)));
  element.value = value;
  return element;
}

/** Replaces the children, and gives the focus back to the element with the same id. */
export function refill(parent, ...children) {
  const { id, selectionStart, selectionEnd } = document.activeElement ?? {};
  const hadFocus = parent.contains(document.activeElement);
  parent.replaceChildren(...present(children));
  const again = hadFocus && byId(id);
  if (!again) return;
  again.focus({ preventScroll: true });
  if (selectionStart != null) again.setSelectionRange?.(selectionStart, selectionEnd);
}

export function chooseFiles(attributes, then) {
  const chooser = h("input", { type: "file", ...attributes, onchange: () => chooser.files.length && then([...chooser.files]) });
  chooser.click();
}

export function download(blob, name) {
  const link = h("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
