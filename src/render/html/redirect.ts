import type { Target } from '../../model/document'
import { ASSET_FOLDER } from '../site-frame'
import { relativeUrl, targetUrl } from '../urls'
import { pageStart } from './head'
import { html } from './template'

/** A refresh in the page's head would lose the anchor, so a script does the redirecting where scripts run. */
export const REDIRECT_SCRIPT = `${ASSET_FOLDER}/redirect.js`

export interface Moved {
  /** The earlier page. */
  from: string
  title: string
  to: Target
  /** Where some of its anchors are now. */
  anchors: ReadonlyMap<string, Target>
  /** Its other anchors are the same on the new page. */
  keepsAnchors: boolean
}

/** A page that only leads to another. Search engines are told to list that one. */
export function renderRedirect({ from, title, to, anchors, keepsAnchors }: Moved): string {
  const url = targetUrl(from, to, 'html')
  const table = [...anchors].map(([anchor, target]) => [anchor, targetUrl(from, target, 'html')])
  return html`${pageStart(title)}
<link rel="canonical" href="${relativeUrl(from, `${to.page}.html`)}">
<noscript><meta http-equiv="refresh" content="0; url=${url}"></noscript>
<script src="${relativeUrl(from, REDIRECT_SCRIPT)}" defer></script>
</head>
<body>
<main><p>This page has moved to <a id="k-moved" href="${url}"${table.length > 0 && html` data-anchors="${JSON.stringify(table)}"`}${keepsAnchors && html` data-keeps-anchors`}>${title}</a>.</p></main>
</body>
</html>
`.text
}
