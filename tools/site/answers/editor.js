// CodeMirror, with the keys of a Jupyter cell.
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** With `onRun` it edits Python, and without it prose. */
export function openEditor({ parent, text, label, describedBy, onChange, onRun }) {
  const attributes = { "aria-label": label, "aria-describedby": describedBy, tabindex: "0" };
  const run = () => (onRun(), true);
  const forCode = [
    keymap.of([{ key: "Shift-Enter", run }, { key: "Mod-Enter", run }, indentWithTab]),
    pythonLanguage,
    syntaxHighlighting(classHighlighter),
    indentUnit.of("    "),
    indentOnInput(),
    bracketMatching(),
    lineNumbers(),
  ];
  const forProse = [
    placeholder("Your answer, in words"),
    EditorView.contentAttributes.of({ spellcheck: "true", autocapitalize: "sentences" }),
  ];
  const view = new EditorView({
    parent,
    doc: text,
    extensions: [
      onRun ? forCode : forProse,
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of(attributes),
      EditorView.updateListener.of((update) => update.docChanged && onChange(`${update.state.doc}`)),
    ],
  });
  // Or Sphinx would take a typed / as its short cut to the search box.
  parent.addEventListener("keydown", (event) => event.stopPropagation());
  return {
    show(wanted) {
      const { doc } = view.state;
      if (wanted !== `${doc}`) view.dispatch({ changes: { from: 0, to: doc.length, insert: wanted } });
    },
  };
}
