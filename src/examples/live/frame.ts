import { createHash } from 'node:crypto'
import { exampleFrameScript, exampleFrameStylesheet } from 'virtual:theme'
import { pageStart } from '../../render/html/head'
import { attribute, Html, html } from '../../render/html/template'
import { ASSETS } from '../../render/site-frame'
import { type LiveResult, SCRIPT } from './builder'

/**
 * The frame that all live examples run in, with any other files of their build, by path in the docs folder. The frame
 * holds the code and the styles itself, since under `file://` a sandboxed frame may load no file. Its folder is named after
 * its content, so that a page changes with its examples and no browser runs old ones from its cache.
 */
export function frameFiles({ files: built, entryUrl }: Pick<LiveResult, 'files' | 'entryUrl'>): {
  path: string
  files: Map<string, Uint8Array>
} {
  const names = [...built.keys()].sort()
  const textOf = (name: string): string => new TextDecoder().decode(built.get(name))
  const sheets = names.filter((name) => name.endsWith('.css'))
  const styles = [exampleFrameStylesheet, ...sheets.map(textOf)]
  const code = JSON.stringify({ script: textOf(SCRIPT), styles })
  const page = html`${pageStart('Example')}
<meta name="robots" content="noindex">
</head>
<body>
<div id="root"${attribute('data-entry', entryUrl)}>This example runs only on its page, and where the host's content policy allows inline scripts.</div>
<script type="application/json" id="corndog-code">${new Html(code.replaceAll('<', '\\u003c'))}</script>
<script>${new Html(exampleFrameScript)}</script>
</body>
</html>
`
  const others = [...built].filter(([name]) => name !== SCRIPT && !sheets.includes(name))
  const all = new Map([...others, ['frame.html', Buffer.from(page.text)]])
  // A dev server's frame holds no example and is never cached. It keeps one address, at which an open one can reload.
  const name = entryUrl ? 'served' : createHash('sha256').update(page.text).digest('hex').slice(0, 10)
  const folder = `${ASSETS.examples}/${name}`
  return { path: `${folder}/frame.html`, files: new Map([...all].map(([name, bytes]) => [`${folder}/${name}`, bytes])) }
}
