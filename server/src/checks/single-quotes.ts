import type { Analysis } from '../analysis/analysis';
import { winnerOn } from '../analysis/search';
import { ByteSet } from '../automata/byte-set';
import { literalText } from '../spec/print';
import { changeTo, cited } from '../spec/problem';
import type { Site } from '../spec/sites';
import { quoted } from '../text/phrases';
import type { Finding } from './finding';
import { isCatchAll } from './shapes';
import { sitesWith } from './suspects';

/** An operator or a word. A dot or a class between quotes is a pattern for character constants. */
const ITEM = /'([-+*/=<>!&|%^~?:;,@#$()]{1,3}|[[\]{}]|[A-Za-z]{2,})'/g;
const inQuotes = sitesWith(new RegExp(`^${ITEM.source}(?:\\|${ITEM.source})*$`));

/** Single quotes are ordinary characters, but look like those of C and Bison. */
export function* singleQuotes(analysis: Analysis): Iterable<Finding> {
  const suspects = inQuotes(analysis).map((site) => ({
    site,
    items: [...site.text.text.matchAll(ITEM)].map((match) => match[1]),
  }));
  const lost = suspects.filter(({ site, items }) =>
    items.some((item) => !isWord(item) && !hasOwnRule(analysis, site, item)),
  );
  // Some languages do quote their keywords, so a word counts only where an operator shows the habit.
  if (lost.length === 0) return;
  for (const suspect of suspects) {
    const { site, items } = suspect;
    if (!lost.includes(suspect) && !items.every(isWord)) continue;
    const span = { start: site.start, end: site.start + site.text.text.length };
    const meant = items.map(literalText).join('|');
    yield {
      code: 'single-quotes',
      span,
      message: `Single quotes are ordinary characters in a pattern, so this pattern needs them in the input and does not match ${quoted(items[0])}. Write ${cited(meant)}.`,
      rule: site.rule,
      fixes: () => [changeTo(span, meant)],
    };
  }
}

const isWord = (item: string): boolean => /^[A-Za-z]/.test(item);

/** If the text has a rule without its quotes, then the quotes are meant. */
function hasOwnRule(analysis: Analysis, { rule }: Site, text: string): boolean {
  return (rule ?? analysis.spec).conditions.some((condition) => {
    const winner = winnerOn(analysis, condition, text, true);
    return (
      winner !== undefined &&
      !isCatchAll(analysis.expressions[winner.number - 1], analysis.spec.alphabet, ByteSet.range(32, 126))
    );
  });
}
