// Generators of small specs over a small alphabet, in which rules overlap often.
import fc from 'fast-check';

const LEAVES = [
  'a',
  'a',
  'b',
  'b',
  'c',
  'A',
  '\\n',
  '.',
  '[ab]',
  '[^a]',
  '[a-c]{-}[b]',
  '[[:upper:]b]',
  '"ab"',
  '"a b"',
  '""',
  '\\x62',
  'é',
];

function patterns(leaves) {
  return fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      { weight: 5, arbitrary: fc.constantFrom(...leaves) },
      fc
        .tuple(fc.constantFrom('(', '(', '(', '(?i:', '(?s:', '(?x: '), tie('choice'))
        .map(([open, inner]) => `${open}${inner})`),
    ),
    piece: fc
      .tuple(tie('atom'), fc.constantFrom('', '', '', '', '', '*', '+', '+', '?', '{2}', '{1,2}', '{0,2}', '{2,}'))
      .map((parts) => parts.join('')),
    sequence: fc.array(tie('piece'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('')),
    choice: fc.oneof(
      { weight: 3, arbitrary: tie('sequence') },
      fc.tuple(tie('sequence'), tie('sequence')).map((parts) => parts.join('|')),
    ),
  })).choice;
}

export const plainPattern = patterns(LEAVES);
const withDefinitions = patterns([...LEAVES, '{D}', '{D}']);

export const rulePattern = fc
  .tuple(
    fc.constantFrom('', '', '', '', '^'),
    withDefinitions,
    fc.oneof(
      { weight: 6, arbitrary: fc.constant('') },
      fc.constant('$'),
      withDefinitions.map((tail) => `/${tail}`),
    ),
  )
  .map((parts) => parts.join(''));

export const prefix = fc.constantFrom('', '', '', '', '<S>', '<X>', '<*>', '<INITIAL,X>');

export const input = fc.string({
  unit: fc.constantFrom('a', 'a', 'b', 'b', 'c', 'A', 'B', '\n', ' ', 'é'),
  minLength: 1,
  maxLength: 14,
  size: 'max',
});

/** `action` gives the generator of one rule's action, in which `#` stands for the rule's number. */
export function specs({ action = fc.constant('return #;'), pattern = rulePattern, maxRules = 6 } = {}) {
  return fc
    .record({
      caseless: fc.constantFrom('', '', '', '%option caseless\n'),
      definition: plainPattern,
      rules: fc.array(fc.tuple(prefix, pattern, action), { minLength: 1, maxLength: maxRules, size: 'max' }),
    })
    .map(({ caseless, definition, rules }) => {
      const lines = rules.map(([where, what, code], i) => `${where}${what} ${code.replaceAll('#', i + 1)}\n`);
      return `${caseless}%s S\n%x X\nD ${definition}\n%%\n${lines.join('')}`;
    });
}
