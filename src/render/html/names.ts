import { wordsOfName } from '../../base/name-words'
import { type Content, html, joined } from './template'

/** A name for a narrow column, where it breaks between its words. */
export const breakable = (name: string): Content => joined(wordsOfName(name), html`<wbr>`)
