const SYNONYMS: Record<string, string> = {
  param: 'arg argument',
  returns: 'return',
  yields: 'yield',
  throws: 'throw exception',
  default: 'defaultvalue',
  template: 'typeparam',
  property: 'prop',
  extends: 'augments',
  description: 'desc classdesc summary remarks',
  file: 'fileoverview overview packagedocumentation',
  fires: 'emits',
  class: 'constructor',
  function: 'func method',
  member: 'var',
  constant: 'const',
  external: 'host',
}

const CANONICAL = new Map(
  Object.entries(SYNONYMS).flatMap(([name, others]) => [name, ...others.split(' ')].map((one) => [one, name] as const)),
)

/** The one name of a tag that has several, in lower case. */
export function canonicalName(written: string): string {
  return CANONICAL.get(written) ?? CANONICAL.get(written.toLowerCase()) ?? written.toLowerCase()
}

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '))

/** A symbol with one of these is left out. */
export const HIDING = names('private internal ignore hidden')

/** Tags without text, which become a label beside the signature. */
export const BADGES = names(
  'abstract virtual alpha beta experimental override protected readonly sealed final async generator',
)

/** Tags that say what a comment documents, or speak to a tool. They have no part of their own on the page. */
export const SILENT = names(
  'public static instance inner global export exports access class function member constant namespace interface mixin external enum name typedef callback event module file extends implements inheritdoc type overload constructs hideconstructor lends satisfies import license preserve privateremarks nosideeffects expand inline',
)

const SHOWN = names(
  'param returns yields throws example deprecated see since default template property description category group author version todo fires listens alias memberof copyright requires this',
)

export function isKnown(name: string): boolean {
  return SHOWN.has(name) || SILENT.has(name) || BADGES.has(name) || HIDING.has(name)
}
