import { lex } from '../../../actions/tokens';
import type { Supplied } from '../../../features/code/names';
import { typeWrittenAs } from '../../../features/code/types';
import { memoized } from '../../../text/memo';
import { isOn } from '../meaning/options';
import type { FlexSpec } from '../meaning/spec';
import { FLEX_NAMES } from './language';
import { OPTION_MEANINGS } from './options';

/** In a reentrant scanner these take its handle last. The macros find it by themselves. */
const TAKES_SCANNER =
  /^(?:input|yyinput|yylex|yywrap|yyrestart|yylex_destroy|yy_\w+_state|yy_scan_\w+|yy\w+_buffer\w*|yy[gs]et_\w+)$/;

const ACCESSORS = Object.entries(OPTION_MEANINGS).flatMap(([name, text]): [string, Supplied][] => {
  const does = /^yy[gs]et_/.test(name) ? /which (.*?)\./.exec(text)?.[1] : undefined;
  const usage = `${name}(${name.startsWith('yyset') ? 'value' : ''})`;
  return does ? [[name, { usage, meaning: `${does[0].toUpperCase()}${does.slice(1)}.` }]] : [];
});

/** The names that flex gives to code, as this spec's options shape them. */
export const suppliedNames = memoized(({ options }: FlexSpec): ReadonlyMap<string, Supplied> => {
  const written = options.last.get('extra-type')?.value;
  const extra = written === undefined ? 'YY_EXTRA_TYPE' : typeWrittenAs(lex({ text: written }).tokens);
  const types = new Map([
    ['yyextra', extra],
    ['yyget_extra', extra],
    ['yylval', 'YYSTYPE'],
    ['yylloc', 'YYLTYPE'],
  ]);
  const isReentrant = isOn(options, 'reentrant');
  return new Map(
    [...FLEX_NAMES, ...ACCESSORS].map(([name, { usage, meaning }]) => {
      const handle = usage.endsWith('()') ? 'yyscanner)' : ', yyscanner)';
      const full = isReentrant && TAKES_SCANNER.test(name) ? usage.slice(0, -1) + handle : usage;
      return [name, { usage: full, meaning, type: types.get(name) }];
    }),
  );
});
