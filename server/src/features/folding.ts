import { lexed } from '../actions/tokens';
import { beginsLine } from '../checks/edits/layout';
import { allCode, type Spec } from '../spec/spec';
import { shifted, type Span } from '../text/span';
import { bracketPairs, sectionsOf } from './nesting';

export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: 'comment' | 'region';
}

export function foldsOf(spec: Spec): Fold[] {
  const { source } = spec;
  const byLine = new Map<number, Fold>();
  /** A closing brace stays visible. Of two folds that begin on one line, editors keep one: the larger. */
  const add = ({ start, end }: Span, keepsLastLine: boolean, kind?: Fold['kind']): void => {
    const startLine = source.lineOf(start);
    const endLine = source.lineOf(Math.max(start, end - 1)) - (keepsLastLine ? 1 : 0);
    if (endLine > (byLine.get(startLine)?.endLine ?? startLine)) byLine.set(startLine, { startLine, endLine, kind });
  };
  for (const section of sectionsOf(spec)) add(section, false, 'region');
  for (const { span, closer } of spec.scopes) add(span, closer !== undefined);
  for (const { span, code } of spec.allRules) add(span, code.text.endsWith('}'));
  for (const block of spec.dialect.blocksIn(spec)) add(block, true);
  for (const piece of allCode(spec).filter(({ code }) => code.text.includes('\n'))) {
    for (const pair of bracketPairs(piece, /[{}]/g)) add(pair, true);
    for (const comment of lexed(piece.code).comments.map((span) => shifted(span, piece.at))) {
      if (beginsLine(spec, comment.start)) add(comment, false, 'comment');
    }
  }
  return [...byLine.values()].sort((a, b) => a.startLine - b.startLine);
}
