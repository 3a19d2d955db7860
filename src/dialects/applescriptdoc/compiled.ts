import { extensionOf } from '../../model/paths'

/** The first bytes of compiled AppleScript, and of compiled JavaScript for Automation. */
const MAGIC = /^(?:FasdUAS |JsOsaDAS)/

/** `text` is absent for a binary file. A `.scpt` that holds plain text is source, as it is for `osascript`. */
export function isCompiled(path: string, text: string | undefined): boolean {
  return /^(?:scptd?|applescript)$/.test(extensionOf(path)) && (text === undefined || MAGIC.test(text))
}

export const HOW_TO_EXPORT =
  'a compiled script cannot be read; export it as text, with File > Export > File Format: Text in Script Editor or with "osadecompile NAME.scpt > NAME.applescript"'
