/** What the formatter needs to know of a dialect. */
export type Layout = object;
