import type { Block, Document } from '../model/document'
import { blockText, inlineText, titleOf } from '../model/plain-text'
import type { SearchPage, SearchSection } from '../theme/data'

/** One page's part of the search data: the page, its headings and its symbols, each with the text under it. */
export function searchRecord(document: Document, page: string): string {
  const sections: SearchSection[] = []
  let section: SearchSection = [titleOf(document), '', 'page', '', '']
  let text: Block[] = []
  const close = (): void => {
    section[4] = blockText(text)
      .replace(/\s{2,}|\n/g, ' ')
      .trim()
    sections.push(section)
    text = []
  }
  for (const block of document.blocks) {
    if (block.type === 'symbol') {
      sections.push([block.name, block.parent ?? '', block.kind, block.id ?? '', blockText(block.body)])
    } else if (block.type === 'heading') {
      close()
      section = [inlineText(block.content), '', 'heading', block.id ?? '', '']
    } else text.push(block)
  }
  close()
  const first = sections.findIndex(([, , kind]) => kind === 'page')
  return `${JSON.stringify([page, [...sections.splice(first, 1), ...sections]] satisfies SearchPage)},\n`
}
