// What the page tells the user outside the form and the results: a notice, or a dialog.

import { button, byId, h, refill } from "./dom.js";
import { replaceBuilding } from "./state.js";
import { say } from "./words.js";

let undoable = false;

/** `before` is a snapshot to go back to. */
export function notify(words, { before, isFault } = {}) {
  undoable = Boolean(before);
  byId("notice").className = isFault ? "fault" : "";
  refill(
    byId("notice"),
    h("p", {}, words),
    before && button(say("undo"), () => (dismiss(), replaceBuilding(before))),
    button("×", dismiss, { "aria-label": say("close") }),
  );
}

export function dismiss() {
  undoable = false;
  refill(byId("notice"));
}

/** Once the user has typed on, going back would lose that too. */
export function forgetUndo() {
  if (undoable) dismiss();
}

/** An event handler that tells of whatever goes wrong in it. */
export const reporting = (action) => async (...given) => {
  try {
    await action(...given);
  } catch (error) {
    notify(error.message, { isFault: true });
  }
};

/**
 * `confirm` has the words and the action of the chief button. If that throws, the dialog stays and tells why.
 * Escape closes the dialog, after one warning where that would lose changes.
 */
export function showDialog(title, body, confirm, { hasChanges = () => false, fault = "" } = {}) {
  const dialog = byId("dialog");
  const messages = h("div", { class: "messages", role: "alert" }, fault && h("p", {}, fault));
  async function onsubmit(event) {
    event.preventDefault();
    try {
      await confirm.action();
      dialog.close();
    } catch (error) {
      refill(messages, h("p", {}, error.message));
    }
  }
  const buttons = [confirm && h("button", { class: "chief" }, confirm.words), button(say("cancel"), () => dialog.close())];
  refill(dialog, h("form", { onsubmit }, h("h2", { id: "dialog-title" }, title), body, messages, h("div", { class: "buttons" }, buttons)));
  let isWarned = false;
  dialog.oninput = () => (isWarned = false);
  dialog.onkeydown = (event) => {
    if (event.key !== "Escape" || event.isComposing) return;
    event.preventDefault();
    if (isWarned || !hasChanges()) return dialog.close();
    isWarned = true;
    refill(messages, h("p", {}, say("textKept")));
  };
  dialog.showModal();
}
