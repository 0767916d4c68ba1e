import type { Analysis } from '../analysis/analysis';
import { changeTo } from '../spec/problem';
import { sitesOf, usedDefinitions } from '../spec/sites';
import { significantTokens, type Written } from '../spec/written';
import { memoized } from '../text/recent';
import { shifted, type Span } from '../text/span';
import type { Finding } from './finding';

/** The words that a pattern spells with plain, unquoted characters. */
const wordsIn = memoized((pattern: Written): (Span & { word: string })[] => {
  let plain = '';
  for (const { kind, start, end } of significantTokens(pattern))
    plain += kind === 'byte' && end - start === 1 ? pattern.text[start] : ' '.repeat(end - start);
  // Names may hold dashes, but a dash between two names is as likely.
  return [...plain.matchAll(/\w+(?:-\w+)+/g), ...plain.matchAll(/\w+/g)].map(({ 0: word, index }) => ({
    word,
    start: index,
    end: index + word.length,
  }));
});

/** A name without braces matches its own letters. That is surely a slip when the definition has no other use. */
export function* bareDefinitionNames({ spec }: Analysis): Iterable<Finding> {
  const used = usedDefinitions(spec);
  if ([...spec.definitions.keys()].every((name) => used.has(name))) return;
  for (const { text, start, rule, definition } of sitesOf(spec)) {
    if (definition && !used.has(definition.name.name) && !/^\W*\w+\W*$|[|*+(]/.test(text.text)) continue;
    for (const { word, ...place } of wordsIn(text)) {
      const body = spec.definitions.get(word)?.body.text;
      // A definition such as `if  "if"` matches just what its bare name does.
      if (body === undefined || used.has(word) || word === definition?.name.name || body.replace(/["()]/g, '') === word)
        continue;
      const span = shifted(place, start);
      const message = `This matches the letters "${word}", and the definition ${word} is never used. Write {${word}} to use it.`;
      yield {
        code: 'bare-definition-name',
        span,
        message,
        rule,
        fixes: () => [changeTo(span, `{${word}}`)],
      };
    }
  }
}
