import type { CodeBlock } from '../../model/document'

/** For each line of some code, its line and its column in the file, from 0. */
export type Places = [line: number, column: number][]

/** A document only knows where a block starts. Each line of the code is the next that has its text. */
export function placesOf({ code, line }: CodeBlock, lines: string[]): Places {
  let at = line - 1
  return code.split('\n').map((own, index) => {
    const text = own.trim()
    const from = index === 0 ? at : at + 1
    const skipped = lines.slice(from, from + 20).findIndex((one) =>
      one
        .replace(/\*\/\s*$/, '')
        .trimEnd()
        .endsWith(text),
    )
    at = from + Math.max(0, skipped)
    return [at, Math.max(0, lines[at]?.lastIndexOf(text) ?? 0)]
  })
}
