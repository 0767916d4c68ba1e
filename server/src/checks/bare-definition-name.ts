import type { Analysis } from '../analysis/analysis';
import { changeTo } from '../spec/problem';
import { definitionSite, definitionsOf, ruleSite } from '../spec/sites';
import { significantTokens, type Written } from '../spec/written';
import { memoized } from '../text/memo';
import { anyOf } from '../text/reading';
import { shifted, type Span } from '../text/span';
import type { Finding } from './finding';
import { unusedDefinitionsOf } from './used-definitions';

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
export function* bareDefinitionNames(analysis: Analysis): Iterable<Finding> {
  const { spec } = analysis;
  const unused = new Set(unusedDefinitionsOf(analysis).map(({ name }) => name.name));
  if (unused.size === 0) return;
  const hint = new RegExp(anyOf(unused));
  const sites = [
    ...definitionsOf(spec)
      .definitions.filter(({ body }) => hint.test(body.text))
      .map(definitionSite),
    ...spec.allRules.filter(({ written }) => hint.test(written.text)).map(ruleSite),
  ];
  for (const { text, start, rule, definition } of sites) {
    if (definition && unused.has(definition.name.name) && !/^\W*\w+\W*$|[|*+(]/.test(text.text)) continue;
    for (const { word, ...place } of wordsIn(text)) {
      const body = spec.definitions.get(word)?.body.text;
      // A definition such as `if  "if"` matches just what its bare name does.
      if (
        body === undefined ||
        !unused.has(word) ||
        word === definition?.name.name ||
        body.replace(/["()]/g, '') === word
      )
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
