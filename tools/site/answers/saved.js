// The student's work, in localStorage. The keys are a stored format: they must not change.
// Each answer has its own, so that two tabs never overwrite each other's other answers.
export const answerKey = (notebook, gradeId) => `mclab:answer:${notebook}:${gradeId}`;
export const verdictKey = (checkId) => `mclab:verdict:${checkId}`;

const unsaved = new Map(); // what the browser refused, which lasts until the page closes

export const hasUnsaved = () => unsaved.size > 0;

export function load(key) {
  if (unsaved.has(key)) return unsaved.get(key);
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

/** Null removes the entry. */
export function save(key, text) {
  try {
    if (text === null) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
    unsaved.delete(key);
  } catch {
    if (text === null) unsaved.delete(key);
    else unsaved.set(key, text);
  }
  dispatchEvent(new Event("mclab-saved"));
}

export function canSave() {
  try {
    localStorage.setItem("mclab:trial", "1");
    localStorage.removeItem("mclab:trial");
    return !hasUnsaved();
  } catch {
    return false;
  }
}

/** Calls back now, on any change here or in another tab, and on coming back to the page. */
export function watch(callback) {
  for (const event of ["mclab-saved", "pageshow"]) addEventListener(event, callback);
  addEventListener("storage", ({ key }) => key !== "mclab:trial" && callback());
  callback();
}
