// What holds declarations: the top level, namespaces, classes and enumerations.

import { isMacroName } from '../callees';
import { argumentsEnd, QUALIFIERS, TAG_WORDS } from '../parser/types';
import type { Home, TypeName } from './declaration';
import { readDeclaration, readHead } from './declarators';
import { readLocals } from './locals';
import type { Reading } from './reading';

const DECLARES_NOTHING = new Set(['using', 'import', 'package', 'static_assert']);

export function readMembers(reading: Reading, end: number, home: Home): void {
  const depth = reading.deepen();
  while (reading.at < end) {
    const from = reading.at;
    readMember(reading, home);
    if (reading.at === from) reading.step();
  }
  reading.rise(depth, undefined);
}

function readMember(reading: Reading, home: Home): void {
  const [from, word, next] = [reading.at, reading.peek(), reading.peek(1)];
  const { java } = reading.context;
  const readBlock = (inner: Home): void => {
    const end = reading.after(reading.at++);
    readMembers(reading, end - 1, inner);
    reading.at = end;
  };
  if (next === ':' && QUALIFIERS.has(word)) reading.at += 2;
  else if (word === 'template') reading.at += argumentsEnd(reading, 1) ?? 1;
  else if (word === 'extern' && reading.tokens[from + 1]?.kind === 'string') {
    reading.at += 2;
    if (reading.peek() === '{') readBlock(home);
  } else if (word === 'namespace' && !java) {
    reading.at++;
    const space = reading.takePath()?.name;
    if (reading.peek() === '{') readBlock({ space });
  } else if (word === 'using' && reading.peek(2) === '=') {
    reading.at += 3;
    const { name, type } = readHead(reading, home);
    reading.skipTo(';');
    const [at, parts] = [reading.tokens[from + 1], [reading.span(from)]];
    reading.declarations.push({ ...home, kind: 'type', at, parts, type: type ?? name });
  } else if (DECLARES_NOTHING.has(word) || (word === 'friend' && TAG_WORDS.has(next))) reading.skipTo(';');
  else if (word === '{' || (word === 'static' && next === '{')) {
    reading.take('static');
    const block = reading.from(reading.at);
    reading.step();
    const locals = readLocals(block, reading.at);
    reading.regions.push({ ...reading.span(from), owner: home.owner, locals: () => locals });
  } else if (word !== ';') readDeclaration(reading, word === 'friend' ? {} : home);
}

/** From `struct`, `enum` or the like to the end of the name or the body. */
export function readRecord(reading: Reading, home: Home): TypeName {
  const first = reading.at;
  const isEnum = reading.tokens[reading.at++].text === 'enum';
  const isScoped = reading.context.java || TAG_WORDS.has(reading.peek());
  if (TAG_WORDS.has(reading.peek())) reading.at++;
  // In `class EXPORTED Name {` the first word is a macro.
  if (
    isMacroName(reading.peek()) &&
    reading.isName(1) &&
    /^(?:[{:]|final)$/.test(reading.peek(2)) &&
    reading.peek(1) !== 'final'
  )
    reading.at++;
  const path = reading.takePath();
  const afterName = reading.at;
  while (reading.peek() === 'final' || isMacroName(reading.peek())) reading.at++;
  const bases: string[] = [];
  while (/^(?::|extends|implements)$/.test(reading.peek()) || (bases.length > 0 && reading.peek() === ',')) {
    for (reading.at++; QUALIFIERS.has(reading.peek()) || reading.peek() === 'unsigned';) reading.at++;
    bases.push(reading.takePath()?.name ?? '');
  }
  const hasBody = reading.peek() === '{';
  if (!hasBody) reading.at = afterName;
  const end = reading.after(reading.at);
  // A record without a name gets one that no code can write.
  const name = path?.name ?? `{${reading.token.start} ${reading.tokens[end]?.text}}`;
  if (path && (hasBody || reading.peek() === ';')) {
    const parts = [reading.span(first, hasBody ? end : afterName)];
    reading.declarations.push({ ...home, kind: 'type', at: path.at, parts, isForward: !hasBody, bases });
  }
  if (!hasBody) return { name };

  // The members of a union without any name belong to the record around it.
  const isMerged = isEnum ? !isScoped : !path && reading.tokens[end]?.text === ';';
  const inner = isMerged ? { ...home, space: path?.name ?? home.space } : { owner: name };
  reading.regions.push({ ...reading.span(reading.at++, end), owner: inner.owner });
  if (isEnum) readEnumerators(reading, inner, { name });
  readMembers(reading, end - 1, inner);
  reading.at = end;
  // Java needs no semicolon here, so the next declaration must not pass for a variable of this type.
  if (reading.context.java) reading.at--;
  return { name };
}

function readEnumerators(reading: Reading, home: Home, type: TypeName): void {
  while (reading.isName()) {
    const from = reading.at;
    reading.skipTo(',', ';');
    reading.declarations.push({
      ...home,
      kind: 'enumerator',
      at: reading.tokens[from],
      parts: [reading.span(from)],
      type,
    });
    if (!reading.take(',')) return;
  }
}
