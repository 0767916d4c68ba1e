import type { Analysis } from '../analysis/analyzer';
import { isVariableBySpelling } from '../spec/patterns';
import { hasVariableContext } from '../spec/spec';
import type { Finding } from './finding';

export function* variableContexts({ spec }: Analysis): Iterable<Finding> {
  for (const rule of spec.rules.filter(hasVariableContext)) {
    const cause =
      rule.pattern && isVariableBySpelling(rule.pattern)
        ? 'Neither side of this / has a fixed length'
        : spec.options.lexCompat
          ? 'In lex mode all trailing context counts as variable'
          : 'After a | action, trailing context counts as variable';
    const message = `${cause}, which puts the whole scanner in REJECT mode: it is slower, and a token longer than its buffer (16 KB) aborts it. Match the context too, and give it back with yyless.`;
    yield { code: 'variable-trailing-context', span: rule.patternSpan, message, rule };
  }
}
