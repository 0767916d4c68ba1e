/** A request of the playground fails with a plain object, and not an `Error`. */
export function messageOf(error: unknown): string {
  return (error as { message?: string } | undefined)?.message ?? String(error);
}
