import type { LiveFrame } from '../../model/live'
import { relativeUrl } from '../urls'
import { attribute, type Content, html } from './template'

/** A live example's code. The page's script puts the result above it, so without scripts the code stands alone. */
export function liveExample({ path, id, controls, isServed }: LiveFrame, code: Content, page: string): Content {
  const changeable = attribute('data-controls', controls.length > 0 ? JSON.stringify(controls) : undefined)
  return html`<div class="k-example" data-frame="${relativeUrl(page, path)}#${id}"${changeable}${isServed && html` data-served`}>\n${code}</div>\n`
}
