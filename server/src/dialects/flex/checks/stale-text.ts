import { doesOf, effectsOf } from '../../../actions/effects';
import {
  childrenOf,
  type Expression,
  type ExpressionOf,
  type Node,
  nodesOf,
  withoutCasts,
} from '../../../actions/parser/tree';
import { Does, MOVES_INPUT } from '../../../actions/runtime';
import type { Lexeme } from '../../../actions/tokens';
import { replayOf } from '../../../analysis/routes';
import type { Finding } from '../../../checks/finding';
import { spanOfToken } from '../../../spec/code/actions';
import { bodiesThat, meaningOf, perTree, statementsOf } from '../../../spec/code/bodies';
import { namingAny } from '../../../spec/code/hints';
import { isOn } from '../meaning/options';
import type { FlexAnalysis, FlexSpec } from '../meaning/spec';

/** The operations that may have been the last to move the input, as bits of `Does`. */
type Moved = number;

interface Stale {
  readonly at: Lexeme;
  readonly after: 'unput' | 'input';
}

/** Functions that stop by themselves, at a length or at the end of a number, and need no end mark. */
const BOUNDED = /^(?:ato|strto|strn|mem|fwrite|sscanf)/;

const MOVING = namingAny(Does.unput | Does.input, 'macros');

/** `unput` takes away the mark at the end of the text, and `yyless` puts back a byte that `input()` has replaced. */
export function* staleTexts(analysis: FlexAnalysis): Iterable<Finding> {
  const { spec, outcomes } = analysis;
  if (hasOwnText(spec)) return;
  for (const { tree, rule } of bodiesThat(spec, MOVING, Does.unput | Does.input)) {
    const stale = staleUseIn(spec, tree);
    const span = stale && spanOfToken(spec, stale.at);
    if (!stale || !span) continue;
    const isStraight = statementsOf(tree).every(({ kind }) => kind === 'do' || kind === 'declare' || kind === 'return');
    const example = rule && !rule.eof && isStraight && stale.after === 'unput' ? outcomes.winOf(rule) : undefined;
    yield {
      code: 'stale-text',
      span,
      rule,
      message:
        stale.after === 'unput'
          ? 'unput has overwritten yytext, which now runs on into the input after it. Use or copy yytext before unput, or give text back with yyless.'
          : 'yyless after input() garbles the character that input() read. Give that character back with unput first, or match it in the pattern.',
      replay: () => example && replayOf(analysis, { ...example, text: `${example.text} a` }, rule),
    };
  }
}

const staleUseIn = perTree((program, tree): Stale | undefined => {
  let found: Stale | undefined;
  const isText = (node: Node): boolean => meaningOf(program, node) === 'text';
  const isLength = (node: Node): boolean => meaningOf(program, node) === 'length';

  function afterCall(call: ExpressionOf<'call'>, moved: Moved): Moved {
    const meaning = meaningOf(program, call);
    if (meaning === 'unput' || meaning === 'input') return Does[meaning];
    if (meaning === 'less' && moved === Does.input) found ??= { at: call.at, after: 'input' };
    const text = call.operands.map(withoutCasts).find(isText);
    const needsMark = text && !mayBeBounded(call, text) && !nodesOf(call).some(isLength);
    if (needsMark && moved & Does.unput) found ??= { at: text.at, after: 'unput' };
    return doesOf(program, call) & (MOVES_INPUT | Does.buffer | Does.abort) ? 0 : moved;
  }

  function after(node: Node, before: Moved): Moved {
    if (node.kind === 'if' || node.kind === 'ternary') {
      const tested = after(node.test.expression, before);
      return after(node.yes, tested) | after(node.no, tested);
    }
    const moved = childrenOf(node).reduce((sofar, child) => after(child, sofar), before);
    if (node.kind === 'call') return afterCall(node, moved);
    const mendsText = node.kind === 'assign' && node.target.kind === 'index' && isText(node.target.base);
    const leaves = ['return', 'break', 'continue', 'goto', 'throw'].includes(node.kind);
    const isUnseen = node.kind === 'do' && effectsOf(program, node).own & Does.macro;
    return mendsText || leaves || isUnseen ? 0 : moved;
  }

  after(tree, 0);
  return found;
});

/** With `%array`, the text is a copy. */
export const hasOwnText = ({ options, source, rulesSection }: FlexSpec): boolean =>
  isOn(options, 'array') ||
  options.last.get('pointer')?.on === false ||
  options.lexCompat ||
  ['%a', '%A']
    .flatMap((word) => source.rope.find(word))
    .some((at) => at < rulesSection.start && /^%array/i.test(source.slice(source.lineAt(at))));

/** Whether the function may be told how much to read, by a later operand or by a format such as `%.3s`. */
function mayBeBounded({ name, operands }: ExpressionOf<'call'>, text: Expression): boolean {
  if (BOUNDED.test(name) || operands.some((each) => each.kind === 'string' && each.bytes.includes('%.'))) return true;
  return operands.map(withoutCasts).at(-1) !== text && !/printf$|^fputs$|^str(?:case)?cmp$/.test(name);
}
