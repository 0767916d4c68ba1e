// The small JFlex specs among the fixtures, and edits of them.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { JFLEX } from '../../server/src/dialects/jflex/jflex';
import { editsWith } from './edits';
import { ROOT } from './tools';

const FOLDER = join(ROOT, 'test/fixtures/jflex');

/** JFlex 1.9.1 refuses those named `reject-*`. A line `// dead: 1 3` lists the rules that no input selects. */
export const JFLEX_CASES = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.flex'))
  .map((name) => ({ name, text: readFileSync(join(FOLDER, name), 'utf8') }));

function readFixture(path) {
  try {
    return readFileSync(join(FOLDER, path), 'latin1');
  } catch {
    return undefined;
  }
}

/** Settings for a JFlex spec that includes `files`, or else fixtures. */
export function jflexSettings(files?: Record<string, string>) {
  const readInclude = (written, from) => {
    const path = join(dirname(from?.path ?? '.'), written);
    const text = files ? files[path] : readFixture(path);
    return text === undefined ? undefined : { path, text };
  };
  return { dialect: JFLEX, readInclude };
}

export const jflexEdit = editsWith([
  ...'"\'{}()[]|/$^<>\\-*+?!~,;=%aeb0 \t\n\n\r\f\u2028é😀',
  ...String.raw`/* */ // %{ %} -- && || {2} {1,3} {A} <A> <<EOF>> \p{L} \p{ \u{ \d \R [:letter:] ""`.split(' '),
  ...['\n%%\n', '\n%{\n', '\n%}\n', '<A> {\n', '\n}\n', '\r\n', ' |\n', ' { }', 'a* { }\n', 'A = [ab]\n'],
  ...[
    '%x A\n',
    '%caseless\n',
    '%7bit\n',
    '%type T ',
    '\n%include parts/macros.inc\n',
    '\n%include parts/digit-rule.inc\n',
  ],
]);
