// Node's errors seldom say where in a config file they arose. These functions find the place.
import { basename, extname } from 'node:path'
import { pathToFileURL } from 'node:url'
import { realPath } from '../disk/locations'
import type { Position } from '../model/diagnostic'

/** What is wrong in a file, and where. */
export interface Fault {
  at: Position
  cause: string
}

function positionAt(text: string, offset: number): Position {
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }
}

function jsonError(text: string): string | undefined {
  try {
    JSON.parse(text)
    return undefined
  } catch (error) {
    return (error as SyntaxError).message
  }
}

/** `JSON.parse` gives no position for a stray word. The fault lies where the text stops being the start of any JSON. */
export function jsonFault(text: string): Fault | undefined {
  const message = jsonError(text)
  if (message === undefined) return undefined
  const couldGoOn = (length: number): boolean => {
    const error = jsonError(text.slice(0, length))
    return !error || error.startsWith('Unexpected end') || Number(/ at position (\d+)/.exec(error)?.[1]) >= length
  }
  let [good, bad] = [0, text.length + 1]
  while (bad - good > 1) {
    const middle = Math.floor((good + bad) / 2)
    if (couldGoOn(middle)) good = middle
    else bad = middle
  }
  const cause = message.replace(/(?: in JSON)? at position \d+.*|, (?:\.\.\.)?".*is not valid JSON$/s, '')
  return { at: positionAt(text, good), cause: `invalid JSON: ${cause.replaceAll('\n', '\\n')}` }
}

/** The first call in a stack trace that lies in the file. */
function positionInStack(stack: string, file: string): Position | undefined {
  const names = [file, realPath(file)].flatMap((path) => [pathToFileURL(path).href, path])
  for (const frame of stack.split('\n')) {
    const name = names.find((one) => frame.includes(`${one}:`))
    const [, line, column = 1] =
      (name && /^:(\d+)(?::(\d+))?/.exec(frame.slice(frame.indexOf(name) + name.length))) || []
    if (line) return { line: Number(line), column: Number(column) }
  }
  return undefined
}

/** Why a script could not be loaded: it threw, its syntax is wrong, or one of its imports leads nowhere. */
export async function scriptFault(file: string, text: string, error: unknown): Promise<Fault> {
  const { message, stack = '' } = error instanceof Error ? error : { message: String(error) }
  const cause = message.split('\n')[0] ?? ''
  const thrownAt = positionInStack(stack, file)
  if (thrownAt) return { at: thrownAt, cause }
  const { errors, module } = (await import('oxc-parser')).parseSync(file, text, { showSemanticErrors: true })
  const [syntax] = errors
  if (syntax) return { at: positionAt(text, syntax.labels[0]?.start ?? 0), cause: syntax.message }
  const missing = module.staticImports.find(({ moduleRequest: { value } }) =>
    [`'${value}'`, `'${value.split('/')[0]}'`, `${basename(value)}'`].some((name) => cause.includes(name)),
  )
  return { at: positionAt(text, missing?.start ?? 0), cause }
}

/** Where an option is set: at the outermost property of its name. One that comes from another file gives line 1. */
export async function optionPosition(file: string, text: string, name: string): Promise<Position> {
  const { parseSync, Visitor } = await import('oxc-parser')
  const prefix = extname(file) === '.json' ? 'export default ' : ''
  const found: { depth: number; start: number }[] = []
  let depth = 0
  new Visitor({
    ObjectExpression: () => void depth++,
    'ObjectExpression:exit': () => void depth--,
    Property({ key, start }) {
      if (key.type === 'Identifier' ? key.name === name : key.type === 'Literal' && key.value === name)
        found.push({ depth, start: start - prefix.length })
    },
  }).visit(parseSync('config.js', prefix + text).program)
  return positionAt(text, found.sort((a, b) => a.depth - b.depth)[0]?.start ?? 0)
}
