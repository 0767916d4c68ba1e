import type { Environment } from '../actions/environment';
import { DEFAULT_BUDGET } from '../analysis/explore';
import type { ReadSample } from '../analysis/tests';
import { FLEX_FLAGS, type FlexFlag } from '../spec/options';
import type { Grammar } from '../syntax/bison';
import { nearestName } from '../text/nearest-name';
import { excerpt } from '../text/phrases';
import { Refusal } from '../text/refusal';
import { ALL_CODES, type DiagnosticCode, type Level, LEVELS } from './codes';

export interface Settings extends Environment {
  readonly levels: Readonly<Partial<Record<DiagnosticCode, Level>>>;
  readonly flexFlags: readonly FlexFlag[];
  /** DFA states that one start condition may have. */
  readonly stateBudget: number;
  /** Whether `accept-conflict` also reports the usual idioms. */
  readonly allConflicts: boolean;
  readonly exampleHints: boolean;
  /** These two are not the user's choice, but just as much part of a spec's surroundings. */
  readonly readSample: ReadSample;
  readonly grammar?: Grammar;
}

export const DEFAULT_SETTINGS: Settings = {
  levels: {},
  flexFlags: [],
  stateBudget: DEFAULT_BUDGET,
  allConflicts: false,
  exampleHints: true,
  defines: {},
  readHeader: () => undefined,
  readSample(path) {
    throw new Refusal(`${path}: there is no file system here`);
  },
};

export const BUDGET_RANGE = { minimum: 100, maximum: 4_000_000 };
const KEYS = ['levels', 'flexFlags', 'stateBudget', 'allConflicts', 'exampleHints'];

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function unknown(what: string, name: unknown, known: readonly string[]): string {
  const meant = nearestName(String(name), known);
  return `unknown ${what} ${excerpt(JSON.stringify(name))}; ${meant ? `did you mean "${meant}"?` : known.length < 10 ? `use one of ${known.join(' ')}` : 'see docs/diagnostics.md'}`;
}

/** Lays what a user wrote over `base`. Whatever is wrong is passed to `complain` and left out; the rest still applies. */
export function withSettings(base: Settings, written: unknown, complain: (message: string) => void): Settings {
  if (!isRecord(written)) {
    complain('the settings must be a JSON object');
    return base;
  }
  const accept = (holds: boolean, message: string): boolean => holds || (complain(message), false);
  let settings = base;
  for (const [key, value] of Object.entries(written)) {
    if (key === 'levels' && isRecord(value)) {
      const valid = Object.entries(value).filter(
        ([code, level]) =>
          accept((ALL_CODES as string[]).includes(code), unknown('code', code, ALL_CODES)) &&
          accept(
            LEVELS.includes(level as Level),
            level === 'error'
              ? `${code}: only what flex refuses is an error; use "warning" and check --strict`
              : unknown('level', level, LEVELS),
          ),
      );
      settings = { ...settings, levels: { ...settings.levels, ...Object.fromEntries(valid) } };
    } else if (key === 'flexFlags' && Array.isArray(value)) {
      const flags = Object.keys(FLEX_FLAGS);
      settings = {
        ...settings,
        flexFlags: value.filter((flag): flag is FlexFlag =>
          accept(flags.includes(flag as string), unknown('flag', flag, flags)),
        ),
      };
    } else if (key === 'stateBudget') {
      const { minimum, maximum } = BUDGET_RANGE;
      const fits = typeof value === 'number' && Number.isInteger(value) && value >= minimum && value <= maximum;
      if (accept(fits, `stateBudget must be a whole number from ${minimum} to ${maximum}`))
        settings = { ...settings, stateBudget: Number(value) };
    } else if (key === 'allConflicts' || key === 'exampleHints') {
      if (accept(typeof value === 'boolean', `${key} must be true or false`)) settings = { ...settings, [key]: value };
    } else if (key !== '$schema') {
      complain(
        key === 'levels'
          ? 'levels must be an object'
          : key === 'flexFlags'
            ? 'flexFlags must be a list'
            : unknown('setting', key, KEYS),
      );
    }
  }
  return settings;
}
