import { assignAnchors } from '../model/anchors'
import type { Block, Document, Inline, Target } from '../model/document'
import { type Change, type Comparison, LEVELS, type Level, type PackageBump } from './change'

export const HEADINGS: Record<Level, string> = {
  breaking: 'Breaking',
  review: 'To review',
  deprecated: 'Deprecated',
  added: 'Added',
}

/** The lines that show a change's signatures, as in a diff. */
export function signatureLines({ before, after }: Change): string[] {
  if (before === after) return []
  return [...(before === undefined ? [] : [`- ${before}`]), ...(after === undefined ? [] : [`+ ${after}`])]
}

/** A change's message, with what it needs to be understood among others. */
export function sentenceOf({ message, entry, name, isUnstable }: Change, hasManyEntries: boolean): string {
  return `${message}${hasManyEntries && name !== entry ? `, in \`${entry}\`` : ''}${isUnstable ? ' (not yet stable)' : ''}`
}

export const hasManyEntries = ({ changes, packages }: Comparison): boolean =>
  packages.length > 1 || changes.some(({ entry }) => entry !== packages[0]?.name)

export function verdictOf({ name, before, after, bump, isEnough }: PackageBump): string {
  const needs = `${name} needs a ${bump} version`
  if (before === undefined || after === undefined) return `${needs}.`
  if (before === after) return isEnough ? `${needs}, after ${before}.` : `${needs}, and is still at ${before}.`
  return `${needs}, ${isEnough ? 'and' : 'but only'} goes from ${before} to ${after}.`
}

function inlinesOf(sentence: string, name: string, to: Target | undefined): Inline[] {
  return sentence
    .replace(/^\w/, (letter) => letter.toUpperCase())
    .split('`')
    .flatMap((text, index): Inline[] => {
      if (index % 2 === 0) return text ? [{ type: 'text', text }] : []
      const children: Inline[] = [{ type: 'code', text }]
      return to && text === name ? [{ type: 'link', href: '', to, children, line: 1 }] : children
    })
}

/** The changes under a heading for each level. `targetOf` says where a change's name is documented now. */
export function changeBlocks<T extends Change>(
  comparison: Comparison & { changes: T[] },
  targetOf: (change: T) => Target | undefined,
): Block[] {
  const paragraph = (content: Inline[]): Block => ({ type: 'paragraph', content, line: 1 })
  const isOfMany = hasManyEntries(comparison)
  const changes: T[] = comparison.changes
  const lists = LEVELS.flatMap((level): Block[] => {
    const items = changes
      .filter((change) => change.level === level)
      .map((change): Block[] => {
        const code = level === 'breaking' || level === 'review' ? signatureLines(change).join('\n') : ''
        const text = paragraph(inlinesOf(`${sentenceOf(change, isOfMany)}.`, change.name, targetOf(change)))
        return code ? [text, { type: 'codeblock', code, language: 'diff', line: 1 }] : [text]
      })
    const heading: Block = {
      type: 'heading',
      level: 2,
      content: [{ type: 'text', text: HEADINGS[level] }],
      listed: true,
      line: 1,
    }
    return items.length > 0 ? [heading, { type: 'list', style: 'bulleted', items, line: 1 }] : []
  })
  const notes = [...(changes.length === 0 ? ['Nothing in the API has changed.'] : []), ...comparison.notes]
  return [...lists, ...notes.map((text) => paragraph([{ type: 'text', text }]))]
}

/** The site's page of changes. */
export function changesDocument(path: string, { packages }: Comparison, listed: Block[]): Document {
  const since =
    packages.flatMap(({ name, before }) => (before ? `${name} ${before}` : [])).join(', ') || 'an earlier version'
  const summary = `What has changed in the API since ${since}.`
  const blocks: Block[] = [{ type: 'paragraph', content: [{ type: 'text', text: summary }], line: 1 }, ...listed]
  assignAnchors(blocks)
  return { path, language: 'md', title: 'Changes', shortTitle: 'Changes', summary, guide: {}, blocks }
}
