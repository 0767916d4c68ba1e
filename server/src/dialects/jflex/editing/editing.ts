import type { Editing } from '../../dialect';
import { expandedPattern } from '../meaning/expanded';
import { jflexBlocksIn, jflexKeywordsIn } from '../meaning/marks';
import type { JflexSpec } from '../meaning/spec';
import { jflexCompletionsAt } from './complete';
import { indentAfterTyping } from './indent';
import { LAYOUT } from './layout';
import { METHODS } from './reference';
import { describePiece, objectionTo, wordHover } from './words';

export const EDITING: Editing = {
  layout: LAYOUT,
  patternOf: (spec: JflexSpec, { name }) => {
    const macro = spec.macros.definitions.get(name.name);
    const resolved = macro && spec.macros.macro(macro);
    return resolved && spec.compiler.alone(resolved.expression, spec);
  },
  expanded: expandedPattern,
  objectionTo,
  keywordsIn: jflexKeywordsIn,
  blocksIn: jflexBlocksIn,
  describePiece,
  suppliedNames: () => METHODS,
  wordHover,
  completionsAt: jflexCompletionsAt,
  indentAfterTyping,
};
