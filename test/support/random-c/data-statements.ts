// Random C statements on integers of each type, pointers, records and the library's strings.
import {
  character,
  effect,
  INTEGER_TYPES,
  number,
  type Place,
  small,
  test,
  text,
  typedVariable,
  variable,
  wide,
  word,
} from './expressions';

export function typedStatement(place: Place): string {
  const { dice } = place;
  const [name, type] = [dice.fresh('typed'), dice.pick(...Object.values(INTEGER_TYPES))];
  const wrapping = dice.pick(
    'tiny',
    'letter',
    'octet',
    'half',
    'uhalf',
    'natural',
    'ubig',
    'size',
    'truth',
    'u16',
    'aliased',
    'octets[1]',
  );
  return dice.derive(
    [3, () => `${typedVariable(place)} = ${wide(place)};`],
    [3, () => `${wrapping}${dice.pick('++', '--', ' += 100', ' -= 2', ' *= 3', ' >>= 1')};`],
    [
      2,
      () =>
        `{ ${type} ${name} = ${wide(place)}; ${variable(place)} = ${name} ${dice.pick('< 0', '> 127', '% 9', '== -1')}; }`,
    ],
    [
      1,
      () => `${variable(place)} = ${dice.pick('narrow', 'is_large', 'as_unsigned')}(${wide(place)}) > ${small(place)};`,
    ],
  );
}

export function pointerStatement(place: Place): string {
  const { dice, hasText } = place;
  const lasting = () =>
    dice.pick(
      '&level',
      '&flag',
      'table',
      '&table[2]',
      'cursor',
      '&grid[1][0]',
      dice.has('records') ? '&state.count' : '&level',
      dice.has('externs') ? '&outside' : '&flag',
    );
  const name = dice.fresh('p');
  return dice.derive(
    [3, () => `${dice.pick('pointer', '*handle')} = ${lasting()};`],
    [2, () => `pointer = ${test(place, 1)} ? ${lasting()} : ${lasting()};`],
    [
      2,
      () =>
        dice.pick(
          `cursor = table + (${number(place, 1)} & 3);`,
          'if (cursor < table + 3) *cursor++ = 1;',
          'if (cursor > table) --cursor;',
        ),
    ],
    [2, () => `{ int *${name} = &${variable(place)}; ${effect(place)}; *${name} = ${small(place)}; }`],
    [
      1,
      () =>
        `{ int ${name}[3] = { ${small(place)}, ${number(place, 0)} }; ${variable(place)} = ${name}[${dice.below(3)}] % 50; }`,
    ],
    [1, () => `*(char *) &${variable(place)} = ${small(place)};`],
    [
      2,
      () =>
        dice.pick(
          'maybe = NULL;',
          `maybe = ${word(place)};`,
          `maybe = strchr(saved, 'a');`,
          `label = ${word(place)};`,
          'label = saved;',
        ),
    ],
    [
      hasText && 2,
      () => dice.pick('copy = strdup(yytext);', 'copy = strcpy(malloc(strlen(yytext) + 1), yytext);', 'copy = saved;'),
    ],
    [1, () => `if (*copy) *copy = ${character(place)};`],
    [
      1,
      () =>
        `for (const char *${name} = ${text(place)}; *${name}; ${name}++) if (*${name} == 'a') ${variable(place)}++;`,
    ],
  );
}

export function recordStatement(place: Place): string {
  const { dice, hasText } = place;
  const record = () => dice.pick('state', 'other', 'states[1]', '(*current)', 'states[flag & 1]');
  const name = dice.fresh('record');
  return dice.derive(
    [2, () => `current = &${record()};`],
    [2, () => `${record()} = ${record()};`],
    [1, () => `${record()}.inner = ${record()}.inner;`],
    [1, () => `memset(&${record()}, 0, sizeof state);`],
    [
      2,
      () =>
        `{ struct state ${name} = ${dice.pick(record(), '{ 1, 2 }', '{ .level = 3 }', '{ 1, 2, 3, 4, 5 }')}; ${name}.count++; ${variable(place)} = ${name}.${dice.pick('count', 'level', 'slots[1]', 'inner.count')} % 50; }`,
    ],
    [1, () => `${variable(place)} = by_value(${record()}) % 50;`],
    [1, () => `by_address(&${record()});`],
    [
      2,
      () =>
        `{ ${record()}.${dice.pick('bits', 'sign', 'octet')} = ${dice.pick(1, 3, 5, 300)}; flag = state.${dice.pick('bits', 'sign', 'octet')}; }`,
    ],
    [hasText && 1, () => `strcpy(${record()}.name, yytext);`],
  );
}

export function libraryStatement(place: Place): string {
  const { dice, hasText } = place;
  const source = hasText && !dice.oneIn(3) ? 'yytext' : word(place);
  return dice.pick(
    `strncpy(saved, ${source}, ${small(place)});`,
    `if (strlen(saved) < 9) ${dice.pick(`strcat(saved, ${source})`, `strncat(saved, ${source}, 1)`)};`,
    `${dice.pick('memcpy', 'memmove')}(saved, ${source}, ${dice.pick('1', `strlen(${source})`, `strlen(${source}) + 1`)});`,
    `snprintf(saved, ${dice.pick('2', 'sizeof saved')}, "%s", ${source});`,
    `sprintf(saved, "%d", ${number(place, 1)});`,
    `saved[${dice.below(3)}] = ${dice.pick(character(place), '0')};`,
    `memset(${dice.pick('table, 0, sizeof table', 'table, 0, sizeof(int)', 'table + 2, 0, 8', "saved, 'a', 2", 'saved, 0, 1', 'saved, 0, sizeof saved')});`,
    'memcpy(table, constants, 2 * sizeof(int));',
    `{ char *end; strtol(saved, &end, 16); ${variable(place)} = end - saved; }`,
    `{ char *found = strchr(saved, 'b'); if (found) *found = 0; }`,
    'strtok(saved, "b");',
    `fprintf(stderr, "%d", ${effect(place, 0)});`,
  );
}
