// What the editors of the spec and of the sample share.

import { defaultKeymap, history, historyKeymap, insertNewline, insertTab } from '@codemirror/commands';
import { indentUnit } from '@codemirror/language';
import { type Extension, Prec, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  drawSelection,
  EditorView,
  highlightSpecialChars,
  keymap,
} from '@codemirror/view';
import styles from './editor.css';
import fixStyles from './fixes.css';

const LEAVE_WITHIN_MS = 60_000;

/** In a document CodeMirror writes a `<style>`, which the page's policy forbids. In a shadow root it constructs a sheet. */
export function editorIn(host: HTMLElement): EditorView {
  const root = host.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles + fixStyles);
  root.adoptedStyleSheets = [sheet];
  return new EditorView({ root, parent: root });
}

export const repaint = StateEffect.define<DecorationSet>();

/** The server's last word on the text. It moves with edits until the next comes. */
const paint = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((each) => each.is(repaint))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** What is typed is what is kept: nothing closes or indents itself. Tab is a tab, except after Escape. */
export function plainEditing(label: string): Extension {
  const letTabLeave = (view: EditorView): boolean => (view.setTabFocusMode(LEAVE_WITHIN_MS), false);
  return [
    paint,
    history(),
    drawSelection(),
    highlightSpecialChars(),
    indentUnit.of('\t'),
    EditorView.contentAttributes.of({ 'aria-label': `${label}. Escape and then Tab leaves the editor.` }),
    Prec.highest(keymap.of([{ key: 'Escape', run: letTabLeave }])),
    keymap.of([
      { key: 'Enter', run: insertNewline, shift: insertNewline },
      { key: 'Tab', run: insertTab },
      ...defaultKeymap,
      ...historyKeymap,
    ]),
  ];
}

/** In a narrow window the page scrolls too, and it must stay where it is while the focus is elsewhere. */
export function select(view: EditorView, { from, to }: { from: number; to: number }): void {
  const { length } = view.state.doc;
  const [head, anchor] = [Math.min(from, length), Math.min(to, length)];
  const mayScrollPage = view.hasFocus || document.documentElement.scrollHeight <= innerHeight;
  const effects = mayScrollPage ? EditorView.scrollIntoView(head, { yMargin: 30 }) : [];
  view.dispatch({ selection: { anchor, head }, effects });
  if (!mayScrollPage) view.scrollDOM.scrollTop = view.lineBlockAt(head).top - view.scrollDOM.clientHeight / 3;
}
