import { existsSync, statSync } from 'node:fs'

/**
 * Gives a function that makes Vite forget a module whose file has changed since the function last saw it. Vite's watcher
 * may be later than ours, and misses the second of two quick edits and one that keeps `mtime`.
 */
export function createRefresher<Node extends { file: string | null }>(
  invalidate: (node: Node) => void,
): (node: Node | undefined) => void {
  const changedAt = new WeakMap<Node, number>()
  return (node) => {
    if (!node?.file || !existsSync(node.file)) return
    const { ctimeMs } = statSync(node.file)
    if ((changedAt.get(node) ?? ctimeMs) !== ctimeMs) invalidate(node)
    changedAt.set(node, ctimeMs)
  }
}
