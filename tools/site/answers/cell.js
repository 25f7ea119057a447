// A cell that can be run: its buttons, its progress, and what it and its checks said.
import { element } from "./element.js";
import * as python from "./python.js";
import { load, save, verdictKey, watch } from "./saved.js";

export const boxOf = (cell) => document.querySelector(`.tag_cell-${cell.position}`);

/** `job()` gives what runner.py needs. Returns the function that runs the cell. */
export function addRunning({ box, checks, job, installing }) {
  const button = element("button", { class: "mclab-run" }, checks.length ? "Run and check" : "Run");
  const stop = element("button", { hidden: "" }, "Stop");
  const bar = element("progress", { hidden: "", "aria-label": "Progress" });
  const status = element("span", { role: "status" });
  const output = outputIn(box, element("div", { class: "mclab-buttons-row" }, button, stop, bar, status));
  const verdicts = checks.map(verdictUnder);
  let isRunning = false;

  function setRunning(now, words) {
    isRunning = now;
    if (!now && document.activeElement === stop) button.focus({ preventScroll: true });
    button.setAttribute("aria-disabled", now);
    stop.hidden = bar.hidden = !now;
    status.textContent = words;
  }

  const note = (where, ...words) => where.append(element("p", { class: "mclab-aside" }, ...words));
  const placeOf = ({ check }) => verdicts[check] ?? output;
  const handlers = {
    progress({ text, share }) {
      status.textContent = text;
      if (share === undefined) bar.removeAttribute("value");
      else bar.value = share;
    },
    print({ text }) {
      if (output.lastChild?.className !== "mclab-printed") {
        output.append(element("pre", { class: "mclab-printed" }));
      }
      output.lastChild.append(text);
    },
    error: (message) => placeOf(message).append(element("pre", { class: "mclab-error" }, message.text)),
    note: ({ text }) => note(output, text),
    missing(message) {
      const link = element("a", { href: installing }, "the installed course");
      const then = ". Your work is kept: “Download my notebook”, at the top, takes it there.";
      note(placeOf(message), `${message.text} It will run in `, link, then);
    },
    verdict({ check, passed, html }) {
      verdicts[check].innerHTML = html; // mc.check's own, in which all text is escaped
      save(verdictKey(checks[check].check), passed ? "passed" : null);
    },
    done: () => setRunning(false, "Done."),
    stopped: () => setRunning(false, "Stopped. If it never ends, look for a loop with no way out."),
    broken({ text }) {
      setRunning(false, "");
      note(output, `Python could not go on (${text}). Run it again, or reload the page.`);
    },
  };

  function run() {
    if (isRunning) return;
    for (const place of [output, ...verdicts]) place.replaceChildren();
    setRunning(true, "Starting…");
    python.run(job(), (message) => handlers[message.kind](message));
  }
  button.onclick = run;
  stop.onclick = python.stop;
  return run;
}

function outputIn(box, ...before) {
  const output = element("div", { class: "mclab-output mathjax_ignore", "aria-live": "polite" });
  box.querySelector(".cell_output")?.remove(); // what the blank answer gave, in the stored notebook
  box.append(...before, output);
  return output;
}

function verdictUnder(check) {
  const earlier = element("p", { class: "mclab-passed" }, "✓ This passed when you last checked it.");
  const output = outputIn(boxOf(check));
  output.after(earlier);
  watch(() => (earlier.hidden = load(verdictKey(check.check)) !== "passed"));
  return output;
}
