// Beside each page in the contents, how many of its checks have passed.
import { element } from "./element.js";
import { load, verdictKey } from "./saved.js";

/** `checks` has the ids of each page's checks, by the page's path under `root`. */
export function showTicks(checks, root) {
  for (const link of document.querySelectorAll(".sidebar-tree a, .toctree-wrapper a")) {
    link.querySelector(".mclab-tick")?.remove();
    const ids = checks[link.pathname.slice(root.pathname.length).replace(/\.html$/, "")] ?? [];
    const passed = ids.filter((id) => load(verdictKey(id)) === "passed").length;
    if (!passed) continue;
    const isDone = passed === ids.length;
    const words = isDone ? "✓ passed" : `${passed} of ${ids.length} passed`;
    link.append(element("span", { class: `mclab-tick${isDone ? " mclab-done" : ""}` }, " ", words));
  }
}
