import { folderWith, lexlens } from './tools';

const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('');
const nested = (depth) => `%%\n${'('.repeat(depth)}a${')'.repeat(depth)} ;\n`;
const jflex = (head, rules) => `%%\n%int\n${head}%%\n${rules}`;
const doubling = (times) => `D0 = a\n${lines(times, (i) => `D${i + 1} = {D${i}}{D${i}}`)}`;
const named = (count, file) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`f${i}`, file(i)]));
const MEGABYTE = `/*${' '.repeat(1 << 20)}*/\n`;

/** A header past a limit counts as missing, so the scan must say that it does not know the macro in the last one. */
const pastHeaders = (name, count, listed, header) => ({
  name,
  command: 'tokenize',
  text: () => `%{\n${lines(listed, (i) => `#include "f${i}"`)}%}\n%%\n.|\\n LAST_ACTION;\n`,
  beside: () => named(count, (i) => (i === count - 1 ? '#define LAST_ACTION return 1\n' : header(i))),
  limit: /LAST_ACTION, which Lexlens cannot see/,
});

const pastIncludes = (name, count, listed, file) => ({
  name,
  file: 'spec.jflex',
  text: () =>
    jflex(
      lines(listed, (i) => `%include f${i}`),
      '[^] { }\n',
    ),
  beside: () => named(count, (i) => (i === count - 1 ? '' : file(i))),
  limit: /limit on included files/,
});

const pastJflex = (name, head, rules, limit) => ({ name, file: 'spec.jflex', text: () => jflex(head, rules), limit });

/** What the command says of one of the cases below, under a 1 GB heap. Its files are written first. */
export function commandFor({ text, file = 'spec.l', beside = () => ({}), command = 'check' }) {
  const cwd = folderWith({ [file]: text(), ...beside() });
  return () => lexlens([command, file], { cwd, input: 'a', node: ['--max-old-space-size=1024'] });
}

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
  pastHeaders('6 MB of headers', 7, 7, () => MEGABYTE),
  pastHeaders('1,100 headers', 1_100, 1_100, (i) => `#define M${i} ${i}\n`),
  pastHeaders('headers nested 40 deep', 40, 1, (i) => `#include "f${i + 1}"\n`),
  pastIncludes('6 MB of included files', 7, 7, () => MEGABYTE),
  pastIncludes('1,100 included files', 1_100, 1_100, (i) => `M${i} = a\n`),
  pastIncludes('included files nested 40 deep', 40, 1, (i) => `%include f${i + 1}\n`),
  pastJflex('macros that double forty times', doubling(40), '{D40} { }\n', /limit-exceeded/),
  pastJflex(
    'many uses of a large macro',
    doubling(16),
    lines(500, (i) => `k${i}{D16} { }`),
    /limit-exceeded/,
  ),
  pastJflex('complements nested 101 deep', '', `${'!(a'.repeat(101)}${')'.repeat(101)} { }\n`, /limit-exceeded/),
  pastJflex('the complement of an exploding pattern', '', '!([01]*1[01]{30}) { }\n', /limit-exceeded/),
];
