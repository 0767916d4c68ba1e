import type { Defines } from '../actions/environment';
import { DEFAULT_BUDGET } from '../analysis/explore';
import type { ReadSample } from '../analysis/tests';
import { type Build, FLEX_FLAGS, type FlexFlag } from '../spec/build';
import type { Grammar } from '../spec/grammar';
import { nearestName } from '../text/nearest-name';
import { excerpt } from '../text/phrases';
import { Refusal } from '../text/refusal';
import { ALL_CODES, type DiagnosticCode, type Level, LEVELS } from './codes';

const DIALECT_CHOICES = ['auto', 'flex', 'jflex'] as const;

export interface Settings extends Build {
  readonly dialect: (typeof DIALECT_CHOICES)[number];
  readonly levels: Readonly<Partial<Record<DiagnosticCode, Level>>>;
  /** DFA states that one start condition may have. */
  readonly stateBudget: number;
  /** Whether `accept-conflict` also reports the usual idioms. */
  readonly allConflicts: boolean;
  readonly exampleHints: boolean;
  /** Whether an editor is told the findings of specs that are not open. */
  readonly workspaceProblems: boolean;
  /** Folders to find headers in. The host makes them absolute. */
  readonly includePaths: readonly string[];
  /** These two are not the user's choice, but just as much part of a spec's surroundings. */
  readonly readSample: ReadSample;
  readonly grammar?: Grammar;
}

export const DEFAULT_SETTINGS: Settings = {
  dialect: 'auto',
  levels: {},
  flexFlags: [],
  stateBudget: DEFAULT_BUDGET,
  allConflicts: false,
  exampleHints: true,
  workspaceProblems: true,
  includePaths: [],
  defines: {},
  readHeader: () => undefined,
  readInclude: () => undefined,
  readUnicode() {
    throw new Refusal('the Unicode tables are not at hand here');
  },
  readSample(path) {
    throw new Refusal(`${path}: there is no file system here`);
  },
};

export const BUDGET_RANGE = { minimum: 100, maximum: 4_000_000 };

/** `MACRO`, `MACRO(x, y)`, a variable, or a path of fields such as `yyextra->mode`. The schemas repeat it. */
export const DEFINED_NAME =
  /^[A-Za-z_]\w*(\( *(([A-Za-z_]\w* *, *)*([A-Za-z_]\w*|\.\.\.) *)?\)|((\.|->|::)[A-Za-z_]\w*)*)$/;

/** Passes `holds` on, and complains if it is false. */
type Accept = (holds: boolean, message: string) => boolean;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isBudget = (value: unknown): value is number =>
  typeof value === 'number' &&
  Number.isInteger(value) &&
  value >= BUDGET_RANGE.minimum &&
  value <= BUDGET_RANGE.maximum;
const shown = (value: unknown): string => excerpt(JSON.stringify(value));

function unknown(what: string, name: unknown, known: readonly string[]): string {
  const meant = nearestName(String(name), known);
  return `unknown ${what} ${shown(name)}; ${meant ? `did you mean "${meant}"?` : known.length < 10 ? `use one of ${known.join(' ')}` : 'see docs/diagnostics.md'}`;
}

function validLevels(written: Record<string, unknown>, accept: Accept): Settings['levels'] {
  const valid = Object.entries(written).filter(
    ([code, level]) =>
      accept((ALL_CODES as string[]).includes(code), unknown('code', code, ALL_CODES)) &&
      accept(
        LEVELS.includes(level as Level),
        level === 'error'
          ? `${code}: only what the generator refuses is an error; use "warning" and check --strict`
          : unknown('level', level, LEVELS),
      ),
  );
  return Object.fromEntries(valid);
}

function validFlags(written: unknown[], accept: Accept): FlexFlag[] {
  const flags = Object.keys(FLEX_FLAGS);
  return written.filter((flag): flag is FlexFlag =>
    accept(flags.includes(flag as string), unknown('flag', flag, flags)),
  );
}

function validFolders(written: unknown[], accept: Accept): string[] {
  return written.filter(
    (folder): folder is string =>
      accept(
        typeof folder === 'string' && /^[^\0]+$/.test(folder),
        `includePaths: ${shown(folder)} is not the name of a folder`,
      ) &&
      accept(
        !/\*|\$\{|^-I/.test(String(folder)),
        `includePaths: ${shown(folder)} must be a plain path such as "src/include", without *, \${…} or -I`,
      ),
  );
}

function validDefines(written: Record<string, unknown>, accept: Accept): Defines {
  const valid = Object.entries(written).filter((entry): entry is [string, Defines[string]] => {
    const [name, value] = entry;
    const isValue = value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
    return (
      accept(
        DEFINED_NAME.test(name),
        `defines: ${shown(name)} is not a name such as DEBUG, MAX(a, b) or yyextra->mode`,
      ) && accept(isValue, `defines: ${shown(name)} must be a string, a number, true, false, or null for not defined`)
    );
  });
  return Object.fromEntries(valid);
}

/** What each setting's value must be, and the change that it makes. False if the value has another form. */
const READERS: Readonly<
  Record<
    string,
    { readonly form: string; read(value: unknown, base: Settings, accept: Accept): Partial<Settings> | false }
  >
> = {
  levels: {
    form: 'an object',
    read: (value, { levels }, accept) => isRecord(value) && { levels: { ...levels, ...validLevels(value, accept) } },
  },
  dialect: {
    form: '"auto", "flex" or "jflex"',
    read(value) {
      const dialect = DIALECT_CHOICES.find((each) => each === value);
      return dialect !== undefined && { dialect };
    },
  },
  flexFlags: {
    form: 'a list',
    read: (value, _, accept) => Array.isArray(value) && { flexFlags: validFlags(value, accept) },
  },
  includePaths: {
    form: 'a list of folders, such as ["include"]',
    read: (value, _, accept) => Array.isArray(value) && { includePaths: validFolders(value, accept) },
  },
  defines: {
    form: 'an object, such as { "DEBUG": 1 }',
    read: (value, { defines }, accept) =>
      isRecord(value) && { defines: { ...defines, ...validDefines(value, accept) } },
  },
  stateBudget: {
    form: `a whole number from ${BUDGET_RANGE.minimum} to ${BUDGET_RANGE.maximum}`,
    read: (value) => isBudget(value) && { stateBudget: value },
  },
  allConflicts: { form: 'true or false', read: (value) => typeof value === 'boolean' && { allConflicts: value } },
  exampleHints: { form: 'true or false', read: (value) => typeof value === 'boolean' && { exampleHints: value } },
  workspaceProblems: {
    form: 'true or false',
    read: (value) => typeof value === 'boolean' && { workspaceProblems: value },
  },
};
const KEYS = Object.keys(READERS);

/** Lays what a user wrote over `base`. Whatever is wrong is passed to `complain` and left out; the rest still applies. */
export function withSettings(base: Settings, written: unknown, complain: (message: string) => void): Settings {
  if (!isRecord(written)) {
    complain('the settings must be a JSON object');
    return base;
  }
  const accept: Accept = (holds, message) => holds || (complain(message), false);
  let settings = base;
  for (const [key, value] of Object.entries(written)) {
    if (key === '$schema' || !accept(KEYS.includes(key), unknown('setting', key, KEYS))) continue;
    const change = READERS[key].read(value, settings, accept);
    if (change) settings = { ...settings, ...change };
    else complain(`${key} must be ${READERS[key].form}`);
  }
  return settings;
}
