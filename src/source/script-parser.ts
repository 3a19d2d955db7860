import { createRequire } from 'node:module'
import type { ParseResult } from 'oxc-parser'
import { nestsTooDeeply } from './script-nesting'

const require = createRequire(import.meta.url)

/** Parses JavaScript or TypeScript. The parser loads on first use. Code that nests too deeply gives nothing. */
export function parseScript(text: string, language: string): ParseResult | undefined {
  if (nestsTooDeeply(text)) return undefined
  const { parseSync } = require('oxc-parser') as typeof import('oxc-parser')
  // Plain `.js` files often hold JSX, and no valid JavaScript reads differently with it allowed.
  const lang = language === 'tsx' || language === 'dts' ? language : language.endsWith('ts') ? 'ts' : 'jsx'
  return parseSync(`file.${lang}`, text, { lang, sourceType: 'unambiguous', preserveParens: false })
}
