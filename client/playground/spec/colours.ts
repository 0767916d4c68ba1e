import type { Range, Text } from '@codemirror/state';
import { Decoration, type DecorationSet } from '@codemirror/view';
import type { SemanticTokensLegend } from 'vscode-languageserver';
import { offsetsOf } from '../server';

/** Semantic tokens as marks, whose classes are `is-` and each name of the legend. */
export function coloursOf(doc: Text, data: readonly number[], legend: SemanticTokensLegend): DecorationSet {
  const marks: Range<Decoration>[] = [];
  for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
    const [lines, characters, length, type, modifiers] = data.slice(index, index + 5);
    line += lines;
    character = lines > 0 ? characters : character + characters;
    const { from, to } = offsetsOf(doc, { start: { line, character }, end: { line, character: character + length } });
    const names = [legend.tokenTypes[type], ...legend.tokenModifiers.filter((_, bit) => modifiers & (1 << bit))];
    if (from < to) marks.push(Decoration.mark({ class: names.map((name) => `is-${name}`).join(' ') }).range(from, to));
  }
  return Decoration.set(marks, true);
}
