// The entry point, on every page of a site that is served and has Python.
import { activate } from "./notebook.js";
import { watch } from "./saved.js";
import { showTicks } from "./ticks.js";

const { checks, notebook } = JSON.parse(document.getElementById("mclab-answers").textContent);
const root = new URL("../../", import.meta.url);
watch(() => showTicks(checks, root));
if (notebook) activate(notebook, root);
