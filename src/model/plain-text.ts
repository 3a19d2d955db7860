import type { Block, Document, Inline } from './document'
import { eachBlock, qualifiedName, symbolsOf } from './walk'

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: ' ' }

/** The words of an HTML fragment. The result is text: it needs escaping like any other. */
export function htmlText(html: string): string {
  return html
    .replace(/<\/?([a-z][a-z\d]*)(?:[\s/][^<>]*)?>/gi, (_, name: string) =>
      /^(?:a|b|i|u|em|strong|code|tt|span|su[bp])$/i.test(name) ? '' : ' ',
    )
    .replace(/&(lt|gt|amp|quot|apos|nbsp);/g, (entity, name: string) => ENTITIES[name] ?? entity)
}

export function inlineText(nodes: Inline[]): string {
  let text = ''
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as Inline
    if (node.type === 'text' || node.type === 'code') text += node.text
    else if ('children' in node) text += inlineText(node.children)
    else if (node.type === 'html') text += htmlText(node.html)
    else text += node.type === 'image' ? node.alt : ' '
  }
  return text
}

function ownText(block: Block): string {
  switch (block.type) {
    case 'paragraph':
    case 'heading':
      return inlineText(block.content)
    case 'definitions':
      return block.rows.map((row) => row.name).join(' ')
    case 'html':
    case 'literal':
      return htmlText(block.html)
    case 'table':
      return [...block.head, ...block.rows].flat().map(inlineText).join(' ')
    case 'byline':
      return block.lines.map(inlineText).join(' ')
    default:
      return ''
  }
}

/** The prose of some blocks, without their code blocks. */
export function blockText(blocks: Block[]): string {
  let text = ''
  eachBlock(blocks, (block) => {
    const own = ownText(block)
    if (own) text = text ? `${text} ${own}` : own
  })
  return text
}

const SUMMARY_LENGTH = 200

function firstSentence(text: string): string {
  const start = text
    .slice(0, SUMMARY_LENGTH * 4)
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim()
  const sentence = /^.*?(?:(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?= |$)|。)/.exec(start)?.[0] ?? start
  if (sentence.length <= SUMMARY_LENGTH) return sentence
  const characters = [...sentence]
  return characters.length > SUMMARY_LENGTH ? `${characters.slice(0, SUMMARY_LENGTH - 1).join('')}…` : sentence
}

/** The first sentence of the first paragraph that is more than a piece of code. */
export function summarize(blocks: Block[]): string {
  for (const block of blocks) {
    let text = ''
    if (block.type === 'symbol') text = summarize(block.body)
    else if (block.type === 'html') text = firstSentence(ownText(block))
    else if (block.type === 'paragraph' && !block.isNote && block.content.some((node) => node.type !== 'code')) {
      text = firstSentence(ownText(block))
    }
    if (text) return text
  }
  return ''
}

/** The blocks that speak of a page as a whole. The text of a member says nothing of its class. */
function withoutMembers(blocks: Block[]): Block[] {
  const names = new Set(symbolsOf(blocks).map(qualifiedName))
  return blocks.filter((block) => block.type !== 'symbol' || !block.parent || !names.has(block.parent))
}

export function summaryOf({ summary, blocks, entry }: Document): string {
  // The headings on the page of an export only group what it lists.
  const heading = entry?.export ? undefined : blocks.find((block) => block.type === 'heading')
  return summary ?? (summarize(withoutMembers(blocks)) || firstSentence(inlineText(heading?.content ?? [])))
}

export function titleOf(document: Document): string {
  return document.title ?? document.path
}

export function shortTitleOf(document: Document): string {
  return document.shortTitle ?? document.title ?? document.path.slice(document.path.lastIndexOf('/') + 1)
}
