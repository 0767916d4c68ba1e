/** Whether two lists are alike element by element; by default, identical. */
export function sameLists<T>(a: readonly T[], b: readonly T[], same?: (x: T, y: T) => boolean): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (same ? !same(a[i], b[i]) : a[i] !== b[i]) return false;
  return true;
}
