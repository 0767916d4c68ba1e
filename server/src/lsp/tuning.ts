import { setFlagsFromString } from 'node:v8';

/**
 * The first analysis runs on cold code, while V8's optimiser competes with it for the processor and, because it inlines
 * so much, delivers the hot loops late. These settings have it compile fewer and smaller functions, which shortens the
 * time to the first diagnostics by a third. They are applied only to the V8 that they were measured on: later versions
 * have a middle tier and other flags.
 */
export function tuneForColdStart(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  for (const flag of ['--no-turbo-inlining', '--no-turbo-loop-peeling', '--interrupt-budget=400000'])
    setFlagsFromString(flag);
}
