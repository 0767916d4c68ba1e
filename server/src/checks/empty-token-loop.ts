import { ACTS, Does } from '../actions/runtime';
import type { Analysis } from '../analysis/analysis';
import type { Example } from '../analysis/outcomes';
import { confirmed, routesOf } from '../analysis/routes';
import { searchWithin, tailOf } from '../analysis/search';
import { tokenEnd } from '../scanner/candidates';
import { Muncher } from '../scanner/munch';
import { mayDo } from '../spec/code/actions';
import { hasEmptyHead, type Pattern } from '../spec/pattern';
import { type Rule, takesEmptyMatches } from '../spec/spec';
import { toByteArray } from '../text/codec';
import { nonEmptyHead } from './edits/non-empty';
import { exampleLabel, witnessed } from './examples';
import type { Finding } from './finding';
import { suspects } from './suspects';

const WAYS_OUT = (ACTS & ~(Does.less | Does.more)) | Does.return | Does.goto | Does.macro;

/** The rules that may leave their token empty. One with trailing context need not win so. */
export const takingNothing = suspects(({ spec, outcomes, expressions }, rule) => {
  if (rule.pattern && hasEmptyHead(rule.pattern)) return true;
  return (
    takesEmptyMatches(spec) && expressions[rule.number - 1]?.nullable === true && outcomes.emptyWinsOf(rule).length > 0
  );
});

/** A rule that can win with an empty token leaves the input as it was, and then wins again. */
export function* emptyTokenLoops(analysis: Analysis): Iterable<Finding> {
  const { spec } = analysis;
  for (const rule of takingNothing(analysis)) {
    const { pattern } = rule;
    if (!pattern || analysis.outcomes.statusOf(rule) !== 'live' || mayDo(spec, rule, WAYS_OUT)) continue;
    const example = analysis.outcomes.emptyWinsOf(rule).at(0) ?? emptyWin(analysis, rule, pattern);
    if (!example) continue;
    const place = pattern.context ? ` before the ${pattern.context === 'slash' ? '/' : '$'}` : '';
    const message = `On ${exampleLabel(spec, example)} this rule takes no input, so the scanner loops forever. Require at least one character${place}.`;
    yield {
      code: 'empty-token-loop',
      span: rule.patternSpan,
      message,
      rule,
      ...witnessed(example),
      replay: () =>
        confirmed(
          analysis,
          routesOf(analysis)[example.condition.index],
          example.text + (example.before ?? ''),
          ({ stop, tokens }) => stop.reason === 'empty-token' && [...tokens].at(-1)?.rule === rule,
        ),
      fixes: () => [nonEmptyHead(rule, pattern, false)],
    };
  }
}

function emptyWin(analysis: Analysis, rule: Rule, pattern: Pattern): Example | undefined {
  const tail = tailOf(pattern);
  for (const atLineStart of pattern.anchored ? [true] : [true, false]) {
    for (const condition of rule.conditions.filter(({ index }) => analysis.explorations[index].complete)) {
      const text = tail && searchWithin(analysis, tail, rule, condition, atLineStart);
      const origin = {
        input: toByteArray(analysis.spec.alphabet.symbolsOf(text ?? '')),
        from: 0,
        condition,
        atLineStart,
      };
      if (text && tokenEnd(analysis, new Muncher(analysis.dfa), origin, { rule, end: origin.input.length }) === 0)
        return { text, midLine: !atLineStart, condition };
    }
  }
  return undefined;
}
