import type { Position, TextDocumentsConfiguration } from 'vscode-languageserver';
import { Rope } from '../text/rope';

/** The text of an open document, in UTF-16. The library's own class would copy all of it on every keystroke. */
export interface TextDocument {
  readonly uri: string;
  readonly languageId: string;
  version: number;
  text: Rope;
}

/** As LSP asks, a place past the end of a line or of the text counts as that end. */
function offsetAt(text: Rope, { line, character }: Position): number {
  if (line < 0) return 0;
  const { start, end } = text.line(line);
  return Math.min(start + Math.max(0, character), end);
}

export const TEXT_DOCUMENTS: TextDocumentsConfiguration<TextDocument> = {
  create: (uri, languageId, version, text) => ({ uri, languageId, version, text: Rope.of(text) }),
  update(document, changes, version) {
    let { text } = document;
    for (const change of changes) {
      const range = 'range' in change ? change.range : undefined;
      const ends = range ? [offsetAt(text, range.start), offsetAt(text, range.end)] : [];
      if (typeof change.text !== 'string' || !ends.every(Number.isInteger))
        throw new Error('A change needs a text, and whole numbers in its range.');
      text = range
        ? text.edited({ start: Math.min(...ends), end: Math.max(...ends) }, change.text)
        : Rope.of(change.text);
    }
    return Object.assign(document, { text, version });
  },
};
