/** A name up to this long fits on a line of the sidebar. */
const MOST_UNBROKEN = 16

/** The pieces between which a long name may break: `Query`, `HTTP` and `Options` for `QueryHTTPOptions`. */
export function wordsOfName(name: string): string[] {
  if (name.length <= MOST_UNBROKEN) return [name]
  return name.split(
    /(?<=\p{Ll})(?=\p{Lu})|(?<=[\p{Lu}\p{N}])(?=\p{Lu}\p{Ll}{2})|(?<=[\p{L}\p{N}](?:[_./]|::))(?=[\p{L}\p{N}])/u,
  )
}
