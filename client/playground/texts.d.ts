// The files that scripts/playground.mjs bundles as their text.

declare module '*.css' {
  const text: string;
  export default text;
}
declare module '*.l' {
  const text: string;
  export default text;
}
declare module '*.jflex' {
  const text: string;
  export default text;
}
