import { namesIn, SIGNATURE_TOKEN } from '../../model/signature-tokens'

/** The generic types that keep the keys of their argument. Libraries write their own `DeepPartial`, under several names. */
const KEEPS_KEYS = /^(?:Readonly|\w*Partial|PartialDeep)$/

const NOTHING = /^(?:(?:undefined|null) ?\| ?)+|(?: ?\| ?(?:undefined|null)){1,2}$/g

/** Whether a text is one list of type arguments, as `<A, B<C>>` is and `<A> & B<C>` is not. */
function isArguments(text: string): boolean {
  const tokens = text.match(SIGNATURE_TOKEN) ?? []
  let depth = 0
  const end = tokens.findIndex((token) => {
    depth += token === '<' ? 1 : token === '>' ? -1 : 0
    return depth === 0
  })
  return text.startsWith('<') && text.endsWith('>') && end === tokens.length - 1
}

/** The one name that a type stands for: `Options` for `Options<T> | undefined` and `Partial<Options>`, none for `Options[]`. */
export function wholeNameOf(written: string): { name: string; isPartial: boolean } | undefined {
  let isPartial = false
  let type = written
  for (;;) {
    type = type.replace(NOTHING, '')
    const name = [...namesIn(type).values()].findLast((one) => type === one || type.startsWith(`${one}<`))
    const rest = type.slice(name?.length)
    if (!name || (rest && !isArguments(rest))) return undefined
    if (!rest || !KEEPS_KEYS.test(name)) return { name, isPartial }
    isPartial ||= name !== 'Readonly'
    type = rest.slice(1, -1).trim()
  }
}
