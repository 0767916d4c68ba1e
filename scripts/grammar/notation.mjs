/** Shorthands for the rules of a grammar whose scopes end in `.id`. */
export function notationFor(id) {
  const named = (name) => ({ name: `${name}.${id}` });
  return {
    r: String.raw,
    named,
    match: (name, regex) => ({ ...named(name), match: regex }),
    include: (...names) => names.map((name) => ({ include: name.includes('.') ? name : `#${name}` })),
  };
}
