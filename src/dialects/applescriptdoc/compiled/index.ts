import { extensionOf } from '../../../base/paths'
import { type Decoded, decode, normalize } from '../../../source/decode'
import { outlineOf } from './outline'
import { Damage, readRecords } from './records'

/** A script's text, or why it has none. */
export type ScriptText = Decoded | { problem: string }

const damaged = (cause: string): ScriptText => ({
  problem: `the compiled script is damaged: ${cause}; restore it, or save it again in Script Editor`,
})

function decompile(bytes: Buffer): ScriptText {
  try {
    const { kind, children } = readRecords(bytes)
    if (kind !== 'vector' || children.length < 2) return damaged('it holds no script')
    // The root holds the script's name, its syntax tree and then what runs. Saving as run-only drops the tree.
    const [, tree] = children
    if (tree?.kind === 'node') return { text: normalize(outlineOf(tree, bytes.length)) }
    return { problem: 'the script is run-only, so it has no comments; document the copy that can be edited' }
  } catch (error) {
    if (error instanceof Damage) return damaged(error.message)
    throw error
  }
}

/**
 * The text of a script, or the outline of a compiled one. The content decides which it is: a `.scpt` that holds plain
 * text is source, as it is for `osascript`.
 */
export function readScript(path: string, content: Uint8Array | string, encoding?: string): ScriptText {
  const bytes = Buffer.from(content)
  const magic = bytes.toString('latin1', 0, 8)
  if (magic === 'FasdUAS ') return decompile(bytes)
  if (magic === 'JsOsaDAS')
    return { problem: 'the script is compiled JavaScript, not AppleScript; export it as text, or exclude it' }
  const decoded = decode(content, encoding)
  if (decoded) return decoded
  return extensionOf(path).startsWith('scpt')
    ? damaged('it lacks the header "FasdUAS"')
    : { problem: 'the script is binary, not text' }
}
