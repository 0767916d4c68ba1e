import type { Editing } from '../../dialect';
import { readPattern } from '../meaning/patterns';
import { asFlexText, bodyOf, type FlexSpec } from '../meaning/spec';
import { suppliedNames } from '../reference/supplied';
import { expandedText } from '../syntax/pattern';
import { completionsAt } from './complete';
import { indentAfterTyping } from './indent';
import { LAYOUT } from './layout';
import { flexBlocksIn, flexKeywordsIn } from './marks';
import { objectionTo } from './names';
import { refactoringsAt } from './refactors';
import { toggleComment } from './toggle-comment';
import { describePiece, wordHover } from './words';

export const EDITING: Editing = {
  layout: LAYOUT,
  patternOf: ({ options, definitions }: FlexSpec, { body }) =>
    readPattern(asFlexText(body), options, definitions).pattern,
  expanded: ({ options, definitions }: FlexSpec, written) =>
    expandedText(asFlexText(written), options, (name) => bodyOf(definitions, name)),
  objectionTo,
  keywordsIn: flexKeywordsIn,
  blocksIn: flexBlocksIn,
  describePiece,
  suppliedNames,
  wordHover,
  completionsAt,
  indentAfterTyping,
  toggleComment,
  refactoringsAt,
};
