import type { Finding } from '../../../checks/finding';
import { sitesWith } from '../../../checks/suspects';
import { changeTo } from '../../../spec/problem';
import { significantTokens } from '../../../spec/written';
import { shifted } from '../../../text/span';
import { asFlexText, type FlexAnalysis } from '../meaning/spec';

const RUN = /(?:\[[A-Za-z]{2}\]){3,}/g;
const WIDTH = '[Aa]'.length;

const isUpper = (letter: string): boolean => letter < 'a';
const otherCase = (letter: string): string => (isUpper(letter) ? letter.toLowerCase() : letter.toUpperCase());

const withPairs = sitesWith(/\]\[[A-Za-z]{2}\]\[/);

/** In a word spelled as `[Ww][Hh][Ii]`, the one class that is not a letter in both cases. */
export function* brokenCasePairs(analysis: FlexAnalysis): Iterable<Finding> {
  const { spec } = analysis;
  for (const { text, start, rule } of withPairs(analysis)) {
    const tokens = significantTokens(asFlexText(text));
    for (const { 0: run, index } of text.text.matchAll(RUN)) {
      const classes = tokens.filter(
        (token) => token.kind === 'class' && token.start >= index && token.end <= index + run.length,
      );
      const odd = classes.filter((token) => text.text[token.start + 1] !== otherCase(text.text[token.start + 2]));
      if (classes.length * WIDTH !== run.length || odd.length !== 1) continue;
      const [, first, second] = text.text.slice(odd[0].start, odd[0].end);
      // Two letters of one case, as in [sz], are a choice of spellings.
      if (first === second ? spec.options.caseless : isUpper(first) === isUpper(second)) continue;
      const span = shifted(odd[0], start);
      const meant = [first + otherCase(first), ...(first === second ? [] : [otherCase(second) + second])];
      yield {
        code: 'suspicious-class',
        span,
        message: `The classes around it each hold one letter in both cases, but [${first}${second}] does not match "${otherCase(first)}". Write ${meant.map((pair) => `[${pair}]`).join(' or ')}.`,
        rule,
        fixes: () => meant.map((pair) => changeTo(span, `[${pair}]`)),
      };
    }
  }
}
