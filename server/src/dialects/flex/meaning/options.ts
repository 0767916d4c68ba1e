import { ByteSet } from '../../../automata/byte-set';
import { FLEX_FLAGS, type FlexFlag } from '../../../spec/build';
import { type Problem, problem } from '../../../spec/problem';
import type { Compatibility } from '../syntax/pattern';
import type { OptionSetting } from '../syntax/tree';

export interface Options extends Compatibility {
  /** As written in the file, with offsets in the file. */
  readonly settings: readonly OptionSetting[];
  /** The last word on each option, from a flag or from the file. */
  readonly last: ReadonlyMap<string, OptionSetting>;
  readonly nodefault: boolean;
  /** Absent when flex decides by looking for REJECT. */
  readonly reject?: boolean;
  /** The `full` or `fast` that is in force. */
  readonly tables?: OptionSetting;
  /** Only the flag lifts flex's limit on NFA states: flex sets the limit before it reads `%option align`. */
  readonly largeNfa: boolean;
}

const SEVEN_BITS = ByteSet.range(0, 127);

/** Applies the flags and then the settings in order, as flex does. */
export function resolveOptions(
  settings: readonly OptionSetting[],
  flags: readonly FlexFlag[],
  problems: Problem[],
): Options {
  const last = new Map<string, OptionSetting>();
  let caseless = false;
  let eightBit: boolean | undefined;
  let ecs = true;
  let metaEcs: OptionSetting | undefined;
  let interactive: OptionSetting | undefined;
  const fromFlags = flags.map((flag) => ({ name: FLEX_FLAGS[flag][0], on: FLEX_FLAGS[flag][1], start: 0, end: 0 }));
  for (const setting of [...fromFlags, ...settings]) {
    const { name, on } = setting;
    last.set(name, setting);
    if (name === 'caseless' || name === 'case-insensitive') caseless = on;
    else if (name === 'caseful' || name === 'case-sensitive') caseless = !on;
    else if (name === '7bit' || name === '8bit') eightBit = on === (name === '8bit');
    else if (name === 'ecs') ecs = on;
    else if (name === 'meta-ecs') metaEcs = on ? setting : undefined;
    else if (name === 'full' || name === 'fast') [ecs, metaEcs] = [false, undefined];
    else if (name === 'interactive' || name === 'always-interactive') interactive = on ? setting : undefined;
    else if (name === 'batch' || name === 'never-interactive') interactive = on ? undefined : setting;
    else if (name === 'bison-locations' && on) last.set('bison-bridge', setting);
  }

  const active = (name: string): OptionSetting | undefined => (last.get(name)?.on ? last.get(name) : undefined);
  // `nofull` and `nofast` turn the option on too.
  const [full, fast] = [last.get('full'), last.get('fast')];
  const tables = full ?? fast;
  const [lex, cxx, reentrant, bridge] = ['lex-compat', 'c++', 'reentrant', 'bison-bridge'].map(active);
  const clashes = [
    [lex, cxx],
    [lex, tables],
    [lex, reentrant],
    [lex, bridge],
    [tables, metaEcs],
    [tables, interactive],
    [full, fast],
    [cxx, fast],
    [cxx, reentrant],
    [cxx, bridge],
    [tables, active('reject')],
  ];
  for (const [a, b] of clashes) {
    if (a && b)
      problems.push(
        problem(
          'option-conflict',
          a.start > b.start ? a : b,
          `flex cannot combine ${a.name} with ${b.name}. Remove one of them.`,
        ),
      );
  }
  const [yyclass, prefix] = [last.get('yyclass'), last.get('prefix')];
  if (yyclass && !cxx)
    problems.push(
      problem(
        'option-conflict',
        yyclass,
        'yyclass is only for C++ scanners. Add %option c++, or the flag -+ to the flexFlags setting if your build passes it.',
      ),
    );
  if (prefix && /[[\]]/.test(prefix.value ?? ''))
    problems.push(problem('option-value', prefix, 'A prefix cannot contain [ or ].'));

  return {
    settings,
    last,
    caseless,
    tables,
    lexCompat: lex !== undefined,
    posixCompat: active('posix-compat') !== undefined,
    alphabet: (eightBit ?? (!tables || ecs)) ? ByteSet.ALL : SEVEN_BITS,
    nodefault: last.get('default')?.on === false,
    reject: last.get('reject')?.on,
    largeNfa: flags.includes('-Ca'),
  };
}

export function isOn({ last }: Options, name: string): boolean {
  return last.get(name)?.on === true;
}
