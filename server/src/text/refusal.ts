/** Something wrong with what was asked, as opposed to a fault in Lexlens. The message is for the user. */
export class Refusal extends Error {}
