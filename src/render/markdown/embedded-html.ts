// HTML inside Markdown, in the form that GitHub, MDX and Vue all read alike. Trusted HTML is left as it was written.
import { ASSET_FOLDER } from '../site-frame'

export const entity = (character: string): string => `&#${character.charCodeAt(0)};`

const TAG = /(<[^<>]*>)/
/** MDX reads Markdown and expressions between any tags. A colon or a dot may start a bare link that swallows a tag. */
const ACTIVE = /[\\`*_[\]|~${]|:(?=\/\/)|(?<=www)\./gi
const BARE_ASSET = new RegExp(`(?<= src(?:set)?=")(?=${ASSET_FOLDER}/)`)

function portableTag(tag: string): string {
  return (
    tag
      .replace(/[\r\n]/g, ' ')
      .replace(/[`|]/g, entity)
      .replace(/^(<(?:br|hr|img|source|wbr)\b[^>]*)>$/, '$1 />')
      .replace(/ class="k-align-(\w+)"/, ' align="$1"')
      // Vite takes a path that has no leading dot for the name of a package.
      .replace(BARE_ASSET, './')
  )
}

/** HTML inside a line. Markdown is still read between its tags. */
export function inlineHtml(markup: string, isTrusted: boolean): string {
  const line = markup.replace(/[\r\n]/g, ' ')
  if (isTrusted) return line
  return line
    .split(TAG)
    .map((piece, index) => (index % 2 === 1 ? portableTag(piece) : piece.replace(ACTIVE, entity)))
    .join('')
}

/** An empty line would end the block. Scripts and styles know no entities, so theirs are dropped. */
function withoutEmptyLines(markup: string): string {
  return markup.replace(/<(script|style)[\s>][\s\S]*?(?:<\/\1>|$)|\r|\n(?=[ \t]*\n)/gi, (match, name) =>
    name ? match.replace(/\n[ \t]*(?=\n)/g, '') : entity(match),
  )
}

/**
 * HTML as one block. MDX wants an element to end on the line where it starts, unless both its tags stand alone, so only
 * a tag whose other half is in another block gets a line of its own.
 */
export function blockHtml(markup: string, isTrusted: boolean): string {
  if (isTrusted) return withoutEmptyLines(markup)
  const open: number[] = []
  const alone: number[] = []
  let preformatted = 0
  const pieces = markup.split(TAG).map((piece, index) => {
    if (index % 2 === 0) return piece.replace(ACTIVE, entity).replace(/[\r\n]/g, preformatted > 0 ? entity : () => ' ')
    const tag = portableTag(piece)
    if (/^<\/?pre\b/.test(tag)) preformatted += tag.startsWith('</') ? -1 : 1
    if (tag.startsWith('</')) {
      if (open.pop() === undefined) alone.push(index)
    } else if (!tag.endsWith('/>')) open.push(index)
    return tag
  })
  for (const index of [...alone, ...open]) pieces[index] = `\n${pieces[index]}\n`
  const lines = pieces
    .join('')
    .split('\n')
    .map((line) => line.trim())
  return lines
    .filter(Boolean)
    .map((line) => line.replace(/^(?:[-+=#:\d]|[ie](?=[mx]port\b))/, entity))
    .join('\n')
}
