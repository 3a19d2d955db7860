import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

/** The types of TypeScript's own library that no value stands behind, so that no list of globals has them. */
const LIBRARY_TYPES = `Partial Required Readonly Record Pick Omit Exclude Extract NonNullable Parameters Awaited NoInfer
  ConstructorParameters ReturnType InstanceType ThisParameterType OmitThisParameter ThisType Uppercase Lowercase Capitalize
  Uncapitalize PromiseLike PromiseSettledResult ArrayLike ReadonlyArray ReadonlyMap ReadonlySet Iterable IterableIterator
  IteratorResult AsyncIterable AsyncIterator AsyncIterableIterator Generator AsyncGenerator PropertyKey PropertyDescriptor
  ArrayBufferLike ArrayBufferView BufferSource TemplateStringsArray RegExpMatchArray RegExpExecArray ProxyHandler
  Disposable AsyncDisposable ErrorOptions RequestInit RequestInfo ResponseInit HeadersInit BodyInit EventListener
  EventListenerOptions AddEventListenerOptions NodeJS`

let names: ReadonlySet<string> | undefined

/** Whether the language, TypeScript, a browser or Node provides a name everywhere. The list loads on first use. */
export function isBuiltIn(name: string): boolean {
  if (!names) {
    const { builtin, browser, nodeBuiltin } = require('globals') as typeof import('globals')
    names = new Set([...Object.keys({ ...builtin, ...browser, ...nodeBuiltin }), ...LIBRARY_TYPES.split(/\s+/)])
  }
  return names.has(name)
}
