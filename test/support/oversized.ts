const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');
const nested = (depth) => `%%\n${'('.repeat(depth)}a${')'.repeat(depth)} ;\n`;

/** Specs past each limit, with the words that must name it. The tests check the words, and the benchmark the time. */
export const OVERSIZED = [
  { name: '100,000 nested parentheses', text: () => nested(100_000), limit: /nest deeper than the limit of 2,000/ },
  { name: '2,001 nested parentheses', text: () => nested(2_001), limit: /nest deeper than the limit of 2,000/ },
  {
    name: 'definitions that double forty times',
    text: () => `D0 a\n${lines(40, (i) => `D${i + 1} {D${i}}{D${i}}`)}%%\n{D40} ;\n`,
    limit: /definitions inserted, this pattern passes the limit of 100,000/,
  },
  {
    name: 'many uses of a large definition',
    text: () => `D0 a\n${lines(13, (i) => `D${i + 1} {D${i}}{D${i}}`)}%%\n${lines(500, (i) => `k${i}{D13} ;`)}`,
    limit: /rules together pass the limit of 500,000/,
  },
  { name: 'a{1000000}', text: () => '%%\na{1000000} ;\n', limit: /limit of 600,000/ },
  { name: 'repeats of repeats', text: () => '%%\n((a{9999}){9999}){9999} ;\n', limit: /limit of 600,000/ },
  { name: 'a repeat of an optional part', text: () => '%%\n(a?){9000} ;\n', limit: /limit of 2,000,000 moves/ },
  {
    name: '200,000 lines',
    text: () => `${lines(200_000, (i) => `D${i} a`)}%%\n`,
    limit: /limit of 100,000 rules and lines/,
  },
  {
    name: '50,000 unclosed braces',
    text: () => `%%\n${lines(50_000, () => 'a {')}`,
    limit: /limit on unclosed braces/,
  },
];
