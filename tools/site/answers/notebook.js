// A notebook's page: editors in its answer cells, and a download with the answers in it.
import { addRunning, boxOf } from "./cell.js";
import { download } from "./download.js";
import { element } from "./element.js";
import { answerKey, canSave, hasUnsaved, load, save, watch } from "./saved.js";

const KEPT = "Your work is kept in this browser only. Download it to hand it in, or to be safe.";
const NOT_KEPT =
  "This browser will not keep your work. Download your notebook before you leave the page.";
const KEYS = "Shift+Enter runs it, with what it needs from above. Esc, then Tab, leaves the editor.";

/** `notebook` is what tools/site/answer_cells.py says of it. */
export function activate({ storedAs, cells }, root) {
  const keyOf = (cell) => answerKey(storedAs, cell.gradeId);
  const blankOf = (cell) => (cell.isCode ? cell.source : "");
  const textOf = (cell) => (cell.gradeId && load(keyOf(cell))) ?? blankOf(cell);
  const code = cells.filter((cell) => cell.isCode);
  const answers = cells.filter((cell) => cell.gradeId);
  const installing = new URL("docs/installing.html", root);

  const runs = new Map();
  for (const cell of code.filter((cell) => cell.checks)) {
    const job = () => ({ sources: code.map(textOf), cell: code.indexOf(cell), checks: cell.checks });
    const checks = cell.checks.map((index) => code[index]);
    runs.set(cell, addRunning({ box: boxOf(cell), checks, job, installing }));
  }

  const editors = answers.map((cell, index) => {
    const standIn = element("pre");
    const kind = cell.isCode ? "mclab-code" : "mclab-prose";
    const parent = element("div", { class: `mclab-editor mathjax_ignore ${kind}` }, standIn);
    const help = element("p", { class: "mclab-help", id: `mclab-help-${index}` });
    boxOf(cell).firstElementChild.replaceWith(parent, help);
    let editor = { show: (text) => (standIn.textContent = text) };
    watch(() => {
      editor.show(textOf(cell));
      help.textContent = canSave() ? (cell.isCode ? KEYS : "Saved as you type.") : NOT_KEPT;
      help.classList.toggle("mclab-warning", !canSave());
    });
    const open = (openEditor) => {
      standIn.remove();
      editor = openEditor({
        parent,
        text: textOf(cell),
        label: `Answer ${index + 1}, in ${cell.isCode ? "Python" : "words"}`,
        describedBy: help.id,
        onRun: runs.get(cell),
        onChange(text) {
          // A blank is not stored, so that a new version's blank can take its place.
          if (text !== textOf(cell)) save(keyOf(cell), text === blankOf(cell) ? null : text);
        },
      });
    };
    return { parent, help, open };
  });
  openWhenNear(editors);

  const written = () => answers.filter((cell) => load(keyOf(cell)) !== null);
  offerDownload(() => new Map(written().map((cell) => [cell.gradeId, textOf(cell)])));
  addEventListener("beforeunload", (event) => hasUnsaved() && event.preventDefault());
}

// A reader who never scrolls to an answer never fetches the editor.
function openWhenNear(editors) {
  const observer = new IntersectionObserver(
    async (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      const loaded = await import("./editor.js").catch(() => null);
      for (const { help, open } of editors) {
        if (loaded) open(loaded.openEditor);
        else help.replaceWith(element("p", {}, "The editor could not be fetched. Reload the page."));
      }
    },
    { rootMargin: "100%" },
  );
  for (const { parent } of editors) observer.observe(parent);
}

function offerDownload(answers) {
  const [link, words] = document.querySelector(".mclab-download").children;
  const button = element("button", {}, "Download my notebook");
  const address = link.href;
  link.replaceWith(button);
  words.setAttribute("role", "status");
  watch(() => {
    const wanted = canSave() ? KEPT : NOT_KEPT;
    if (words.textContent !== wanted) words.textContent = wanted;
    words.classList.toggle("mclab-warning", !canSave());
  });
  button.onclick = () =>
    download(address, answers()).catch((error) => {
      words.textContent = `The download failed (${error.message}). Check your connection.`;
    });
}
