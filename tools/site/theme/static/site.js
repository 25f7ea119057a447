// Search fetches each hit to quote from it, which a page opened from a file may not do.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

document.addEventListener("DOMContentLoaded", () => {
  const answers = document.getElementById("mclab-answers");
  if (location.protocol === "file:") document.querySelector(".mclab-from-file")?.removeAttribute("hidden");
  else if (answers) import(new URL(answers.dataset.script, location.href).href);

  // Whatever scrolls must be a stop of the Tab key, or the keyboard cannot scroll it.
  const observer = new ResizeObserver((changes) => {
    for (const { target } of changes) {
      if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
      else target.removeAttribute("tabindex");
    }
  });
  const observe = () => {
    const scrolling = "pre, .table-wrapper, .math-wrapper, div.math, .text_html, mjx-container";
    observer.disconnect();
    for (const part of document.querySelectorAll(`article :is(${scrolling})`)) observer.observe(part);
  };
  observe();
  addEventListener("load", () => window.MathJax?.startup?.promise?.then(observe));
});
