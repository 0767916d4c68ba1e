import type { Finding } from '../../../checks/finding';
import { unknownCondition, unknownDefinition } from '../../../checks/unknown-names';
import { changeTo, type ProblemCode } from '../../../spec/problem';
import { LIMITS } from '../../../text/limits';
import { type Edit, insertion } from '../../../text/span';
import type { JflexSpec } from '../meaning/spec';

/** Their repairs touch only comments and line ends. */
const HARMLESS: readonly ProblemCode[] = ['byte-order-mark', 'misplaced-comment', 'missing-final-newline'];

/** What JFlex itself refuses. */
export function jflexErrors(spec: JflexSpec): Finding[] {
  return spec.problems.slice(0, LIMITS.findingsPerCode).map((problem) => {
    const { code, start, end, message, repair, name } = problem;
    const span = { start, end };
    if (code === 'undefined-definition') {
      const advice = 'Define it before the second %%. If this is an action, end its statement with a semicolon.';
      return {
        code,
        span,
        ...unknownDefinition(spec, problem, advice, (body) => declare(spec, 'macro', `${name} = ${body}`)),
      };
    }
    if (code === 'undeclared-condition' && name === 'INITIAL')
      return { code, span, message, fixes: () => [changeTo(span, 'YYINITIAL')] };
    if (code === 'undeclared-condition')
      return { code, span, ...unknownCondition(spec, problem, '%xstate', (line) => declare(spec, 'states', line)) };
    return { code, span, message, fixes: () => [repair && { ...repair, preserves: HARMLESS.includes(code) }] };
  });
}

/** A line after the last of its kind in the spec's own file, or else just before the rules. */
function declare({ items, files, marker, source }: JflexSpec, kind: 'macro' | 'states', line: string): Edit {
  const last = items.findLast(({ item, at }) => item.kind === kind && at < files[0].source.length);
  const end = last && last.at + last.item.length;
  return insertion(end && source.bytes[end - 1] === '\n' ? end : (marker?.start ?? 0), `${line}\n`);
}
