import type { Environment } from '../../../actions/environment';
import { type Program, ProgramReader, type Section } from '../../../actions/program';
import type { Runtime } from '../../../actions/runtime';
import { type Code, tokensOf } from '../../../actions/tokens';
import { Selection } from '../../../spec/selection';
import type { PlacedCode } from '../../../spec/spec';
import { memoized } from '../../../text/memo';
import { flexRuntime } from '../runtime';
import { isOn } from './options';
import type { FlexSpec } from './spec';

const PLACES: Readonly<Partial<Record<PlacedCode['place'], Section['place']>>> = {
  definitions: 'before',
  prologue: 'entry',
  user: 'after',
};

/** Code among the rules counts for all of them only if it changes a macro. */
const changesMacros = (code: Code): boolean => code.text.includes('#') && hasDefiningDirective(code);

const hasDefiningDirective = memoized((code: Code): boolean =>
  tokensOf(code).some(
    ({ kind }, i, all) => kind === 'directive' && /^(?:define|undef|include)$/.test(all[i + 1]?.text ?? ''),
  ),
);

/** Hands the code of successive versions of a spec to the reader of actions, which keeps what has not changed. */
export class CodeReader {
  private readonly programs = new ProgramReader();
  private readonly defining = new Selection();
  private runtime?: { readonly key: string; readonly runtime: Runtime };

  read({ code, allRules, conditions, options }: FlexSpec, { readHeader, defines, grammar }: Environment): Program {
    const prefix = options.last.get('prefix')?.value ?? 'yy';
    const cxx = isOn(options, 'c++');
    const key = `${cxx} ${prefix}`;
    if (this.runtime?.key !== key) this.runtime = { key, runtime: flexRuntime(prefix, cxx) };
    const placed: (Section & { at: number })[] = [];
    for (const piece of code) {
      const place = PLACES[piece.place] ?? (changesMacros(piece.code) ? 'rules' : undefined);
      // A comment before the first rule, such as a test, changes nothing.
      if (place && (place !== 'entry' || tokensOf(piece.code).length > 0))
        placed.push({ code: piece.code, at: piece.at, place });
    }
    const defining = this.defining.update(
      allRules,
      ({ actions }) => actions,
      (rule) => changesMacros(rule.code),
    );
    for (const { code: action, at } of defining) placed.push({ code: action, at, place: 'rules' });
    const pieces = placed.sort((a, b) => a.at - b.at);
    return this.programs.read({
      runtime: this.runtime.runtime,
      pieces,
      conditions: conditions.map(({ name }) => name),
      readHeader,
      defines,
      grammar,
    });
  }
}
