/** All that a link, a draft or an example holds. Its fields are those of version 1 of the links. */
export interface Work {
  readonly dialect: 'flex' | 'jflex';
  readonly spec: string;
  readonly sample: string;
  /** The start condition of the sample, if one was chosen. */
  readonly start?: string;
  /** Whether each character of the sample stands for one byte. */
  readonly bytewise?: boolean;
}

/** Nothing if the value has another shape. Fields that we do not know are dropped. */
export function workFrom(value: unknown): Work | undefined {
  const { dialect, spec, sample = '', start, bytewise = false } = (value ?? {}) as Record<string, unknown>;
  if (dialect !== 'flex' && dialect !== 'jflex') return undefined;
  if (typeof spec !== 'string' || typeof sample !== 'string' || typeof bytewise !== 'boolean') return undefined;
  if (start !== undefined && typeof start !== 'string') return undefined;
  return { dialect, spec, sample, ...(start ? { start } : {}), ...(bytewise ? { bytewise } : {}) };
}

export function isSameWork(a: Work, b: Work): boolean {
  return JSON.stringify(workFrom(a)) === JSON.stringify(workFrom(b));
}
