import { createRequire } from 'node:module'
import type { ParseResult, parseSync } from 'oxc-parser'

const require = createRequire(import.meta.url)

type Parse = typeof parseSync

let loaded: Parse | undefined

/**
 * oxc-parser is an ES module. When Node 20 `require`s one, it resolves that module's imports without asking Yarn's
 * Plug'n'Play, and finds none. There the parser is put together from the two parts of it that import no other file.
 */
function load(): Parse {
  if (!process.versions.pnp) return (require('oxc-parser') as typeof import('oxc-parser')).parseSync
  const native = require('oxc-parser/src-js/bindings') as { parseSync(...given: Parameters<Parse>): unknown }
  const { wrap } = require('oxc-parser/src-js/wrap') as { wrap(result: unknown): ParseResult }
  return (...given) => wrap(native.parseSync(...given))
}

/** The `parseSync` of oxc-parser, which loads on first use. */
export function oxcParser(): Parse {
  loaded ??= load()
  return loaded
}
