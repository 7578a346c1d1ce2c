// The panel in which a person answers a running workflow.
import { byId, link, make } from "./dom.js";

/**
 * @param {Question} question
 * @param {(answer: string[]) => void} answer
 * @param {() => void} showStep
 */
export function ask(question, answer, showStep) {
  const id = `question-${question.id}`;
  if (document.getElementById(id)) {
    return;
  }
  const text = make("textarea", { ariaLabel: "Your answer" });
  const isSingle = question.kind === "choice";
  const boxes = (question.kind === "approve" ? [] : question.choices).map((value) =>
    make("input", { type: isSingle ? "radio" : "checkbox", name: id, required: isSingle, value }),
  );
  /** @type {HTMLElement[]} */
  const fields = question.kind === "text" ? [text] : boxes.map((box) => make("label", {}, box, box.value));
  const isApproval = question.kind === "approve";
  const feedback = make("input", { className: "feedback", ariaLabel: "Feedback", placeholder: "Feedback (optional)" });
  // Enter would submit the form, and so approve what the person may be about to reject.
  feedback.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  /** @param {string} word */
  const verdict = (word) => (feedback.value ? [word, feedback.value] : [word]);
  const buttons = [make("button", { className: "primary" }, isApproval ? "Approve" : "Send")];
  if (isApproval) {
    fields.push(feedback);
    buttons.push(make("button", { type: "button", onclick: () => answer(verdict("reject")) }, "Reject"));
  }
  const form = make(
    "form",
    { id, className: "question" },
    link(question.node, showStep),
    make("span", { className: "muted" }, " asks"),
    make("p", {}, question.prompt),
    ...fields,
    make("div", { className: "actions" }, ...buttons),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const chosen = boxes.filter((box) => box.checked).map((box) => box.value);
    answer(isApproval ? verdict("approve") : question.kind === "text" ? [text.value] : chosen);
  });
  // The focus stays where it is, so that a key meant for the graph cannot approve anything.
  byId("questions").append(form);
}

/** @param {number} id */
export function settle(id) {
  document.getElementById(`question-${id}`)?.remove();
}
