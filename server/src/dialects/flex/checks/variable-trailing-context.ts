import type { Finding } from '../../../checks/finding';
import { suspectRules } from '../../../checks/suspects';
import { hasVariableContext } from '../../../spec/spec';
import { isVariableBySpelling } from '../meaning/patterns';
import type { FlexAnalysis } from '../meaning/spec';

export const withVariableContext = suspectRules((_, rule) => hasVariableContext(rule));

export function* variableContexts(analysis: FlexAnalysis): Iterable<Finding> {
  const { spec } = analysis;
  for (const rule of withVariableContext(analysis)) {
    const cause =
      rule.pattern && isVariableBySpelling(rule.pattern)
        ? 'Neither side of this / has a fixed length'
        : spec.options.lexCompat
          ? 'In lex mode all trailing context is variable'
          : 'After a | action, trailing context is variable';
    const message = `${cause}, so the scanner is slower and aborts on tokens over 16 KB. Use yyless instead.`;
    yield { code: 'variable-trailing-context', span: rule.patternSpan, message, rule };
  }
}
