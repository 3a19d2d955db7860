import { folderOf, joinPaths } from '../base/paths'
import type { Block } from './document'
import { inlineText } from './plain-text'
import { rewriteBlocks } from './walk'

const isRelative = (url: string): boolean => !/^(?:[a-z][a-z\d+.-]*:|\/)/i.test(url)

/** Text from the file at `from`, for the page of the file at `path`. Its problems are reported where it is written. */
export function repeated(body: Block[], from: string, path: string): Block[] {
  const toRoot = '../'.repeat(path.split('/').length - 1)
  return rewriteBlocks(body, {
    inline(node) {
      if (node.type === 'reference') return { ...node, optional: true }
      const isLost = node.type === 'link' && from !== path && isRelative(node.href)
      return isLost ? { type: 'text', text: inlineText(node.children) } : node
    },
    image: (image) =>
      folderOf(from) !== folderOf(path) && isRelative(image.src)
        ? { ...image, src: toRoot + joinPaths(folderOf(from), image.src) }
        : image,
  })
}
