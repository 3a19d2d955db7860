import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

/** Who provides a global name. `utility` and `library` are TypeScript's types, which no value stands behind. */
export type Provider = 'language' | 'browser' | 'node' | 'utility' | 'library'

const UTILITY_TYPES = `Partial Required Readonly Record Pick Omit Exclude Extract NonNullable Parameters Awaited NoInfer
  ConstructorParameters ReturnType InstanceType ThisParameterType OmitThisParameter ThisType Uppercase Lowercase Capitalize
  Uncapitalize`

const LIBRARY_TYPES = `PromiseLike PromiseSettledResult ArrayLike ReadonlyArray ReadonlyMap ReadonlySet Iterable
  IterableIterator IteratorResult AsyncIterable AsyncIterableIterator PropertyKey PropertyDescriptor ArrayBufferLike
  ArrayBufferView BufferSource TemplateStringsArray RegExpMatchArray RegExpExecArray ProxyHandler Disposable
  AsyncDisposable ErrorOptions RequestInfo ResponseInit HeadersInit BodyInit EventListener EventListenerOptions
  AddEventListenerOptions NodeJS`

let providers: ReadonlyMap<string, Provider> | undefined

/** Who provides a name everywhere, if anybody does. The lists load on first use. */
export function providerOf(name: string): Provider | undefined {
  if (!providers) {
    const { builtin, browser, nodeBuiltin } = require('globals') as typeof import('globals')
    // Where several provide a name, the later one counts.
    const lists: [Provider, string[]][] = [
      ['node', Object.keys(nodeBuiltin)],
      ['browser', [...Object.keys(browser), 'RequestInit']],
      ['library', LIBRARY_TYPES.split(/\s+/)],
      ['utility', UTILITY_TYPES.split(/\s+/)],
      ['language', [...Object.keys(builtin), 'Generator', 'AsyncGenerator', 'AsyncIterator']],
    ]
    providers = new Map(lists.flatMap(([provider, names]) => names.map((one) => [one, provider] as const)))
  }
  return providers.get(name)
}

export const isBuiltIn = (name: string): boolean => providerOf(name) !== undefined
