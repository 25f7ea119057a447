// "Download my notebook": the course's own .ipynb, with the student's answers in their cells.
import { element } from "./element.js";

/** `answers` maps each grade_id to its text. */
export async function download(address, answers) {
  const response = await fetch(address, { cache: "no-cache" });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const notebook = await response.json();
  for (const cell of notebook.cells) {
    const answer = answers.get(cell.metadata.nbgrader?.grade_id);
    if (answer !== undefined) cell.source = answer.split(/(?<=\n)/);
  }
  const file = new Blob([JSON.stringify(notebook, null, 1)], { type: "application/x-ipynb+json" });
  const name = decodeURIComponent(address.split("/").pop());
  element("a", { href: URL.createObjectURL(file), download: name }).click();
}
