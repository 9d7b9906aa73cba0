// Modal questions.

import { button, make } from "./dom.js";

/**
 * Shows a dialog, and returns the `value` of the button that closed it, or "".
 * @param {string} title
 * @param {(close: (value: string) => void) => {body: Node[], actions: Node[]}} fill
 * @param {Record<string, string>} attributes
 * @returns {Promise<string>}
 */
function show(title, fill, attributes = {}) {
  const dialog = make("dialog", { "aria-labelledby": "dialog-title", ...attributes });
  const { body, actions } = fill((value) => dialog.close(value));
  dialog.append(
    make("h2", { id: "dialog-title" }, title),
    make("div", { id: "dialog-body" }, ...body),
    make("div", { class: "actions" }, ...actions),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    });
  });
}

/** @type {(question: string, detail: string, action: string) => Promise<boolean>} */
export async function ask(question, detail, action) {
  const answer = await show(
    question,
    (close) => ({
      body: [make("p", {}, detail)],
      actions: [
        button({ autofocus: "" }, () => close(""), "Cancel"),
        button({ class: "danger" }, () => close("yes"), action),
      ],
    }),
    { role: "alertdialog", "aria-describedby": "dialog-body" },
  );
  return answer === "yes";
}

/**
 * Not a `select`, in which an arrow key would send each value that it passes.
 * @template {{label: string, detail?: string, isSelected: boolean}} Choice
 * @param {string} title
 * @param {Choice[]} choices
 * @returns {Promise<Choice | undefined>}
 */
export async function choose(title, choices) {
  const index = await show(title, (close) => {
    const buttons = choices.map(({ label, detail = "", isSelected }, index) => {
      const parts = [make("span", {}, label), " ", make("small", {}, detail)];
      return button({ "aria-pressed": String(isSelected) }, () => close(String(index)), ...parts);
    });
    const cancel = button({}, () => close(""), "Cancel");
    (buttons[choices.findIndex((choice) => choice.isSelected)] ?? cancel).autofocus = true;
    return { body: [make("div", { class: "choices" }, ...buttons)], actions: [cancel] };
  });
  return index === "" ? undefined : choices[Number(index)];
}

/** @type {(title: string, body: Node[]) => Promise<unknown>} */
export function tell(title, body) {
  return show(title, (close) => ({ body, actions: [button({}, () => close(""), "Close")] }));
}
