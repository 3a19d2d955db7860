/**
 * Reads a file of settings, in which `## text` describes the `NAME=value` line below it.
 * @type {import('unplugin-corndog/api').Dialect}
 */
export const envDialect = {
  name: 'env',
  extensions: ['env'],
  parse({ text }, report) {
    const lines = text.split('\n')
    const blocks = lines.flatMap((comment, index) => {
      if (!comment.startsWith('## ')) return []
      const line = index + 1
      const paragraph = { type: 'paragraph', content: [{ type: 'text', text: comment.slice(3) }], line }
      const name = /^\w+(?==)/.exec(lines[index + 1] ?? '')?.[0]
      if (name) return { type: 'symbol', kind: 'variable', name, signature: name, body: [paragraph], line: line + 1 }
      report.warn({ line }, 'this comment describes no setting; put NAME=value below it')
      return paragraph
    })
    return blocks.length > 0 ? { title: 'Settings', blocks } : undefined
  },
}
